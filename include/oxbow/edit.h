// Rewrites an Alloy config, and disturbs nothing else in it. Link `oxbow::oxbow`.
//
//   oxbow::Config config = oxbow::Config::Load("config.alloy");
//   config.Set("prometheus.remote_write.*.endpoint.url", "https://mimir.example.com/push");
//   config.Save();
//
// Addresses and edits are those of the command line; see docs/rewriting.md.
#pragma once

#include <oxbow/value.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oxbow {

struct Match {
  std::string address;  // That selects this match alone.
  int line = 0;
  std::string text;            // The source of the value, or of the whole block.
  std::optional<Value> value;  // If that is made of literals only.
};

struct AddOptions {
  enum class Place : std::uint8_t { kInside, kBefore, kAfter };

  Place place = Place::kInside;
  bool if_absent = false;
};

struct RemoveOptions {
  bool force = false;  // Removes a block even if it is still in use.
};

// Copies are independent. A call that throws `Error` leaves the config as it was.
class Config {
 public:
  // Follows the nearest `.oxbow.toml`. Like `Parse`, it throws for a syntax error.
  static Config Load(const std::string& path);
  static Config Parse(std::string_view text);
  // From the data form, as JSON or YAML.
  static Config FromData(std::string_view data);

  // Valid until the next edit.
  std::string_view text() const;
  // The data form.
  std::string ToJson() const;
  // Of the latest edit, at their places in the text before it.
  const std::vector<Problem>& warnings() const;

  // In source order; empty if nothing matches.
  std::vector<Match> Select(std::string_view address) const;

  // Restricts later edits to these Alloy releases, as `--alloy-version` does: "1.9", or "1.9,1.18".
  void SetAlloyVersion(std::string_view releases);

  // Each edit returns the number of matches, and throws if there is none.

  // A string is written as a string, whatever it holds.
  std::size_t Set(std::string_view address, const Value& value);
  // `code` is one expression, such as a reference or a call.
  std::size_t SetExpression(std::string_view address, std::string_view code);
  // `code` is an element, a `key = value`, or statements.
  std::size_t Add(std::string_view address, std::string_view code, const AddOptions& options = {});
  std::size_t Remove(std::string_view address, const RemoveOptions& options = {});
  std::size_t Rename(std::string_view address, std::string_view label);
  // Returns the number of names replaced, which may be 0.
  std::size_t Migrate();
  // Like `Migrate`, but `warnings` also reports what changes for the config after that release.
  std::size_t MigrateFrom(std::string_view release);

  // Replaces the file that was loaded, as safely as `oxbow fmt -w` does, unless the text is unchanged.
  // Throws if another program has changed the file since it was loaded.
  void Save();

 private:
  struct State;
  friend struct ConfigAccess;

  explicit Config(std::shared_ptr<const State> state) : state_(std::move(state)) {}

  std::shared_ptr<const State> state_;
};

}  // namespace oxbow
