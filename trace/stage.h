// One step of a pipeline: a relabel rule, or a stage of `loki.process`.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <random>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "eval/limits.h"
#include "eval/world.h"
#include "syntax/compose.h"
#include "trace/sample.h"
#include "trace/secret_texts.h"

namespace oxbow::trace {

struct Extracted {
  enum class Type : std::uint8_t { kString, kNumberOrBool, kNull };

  bool operator==(const Extracted&) const = default;
  bool has_text() const { return type != Type::kNull; }

  std::string text;
  Type type = Type::kString;
};

// A sample on its way.
struct Entry : Sample {
  // Labels are copied into the map at the start of `loki.process`, and again by `stage.match`.
  void ExtractLabels() {
    for (const auto& [name, value] : labels) extracted[name] = {value};
  }

  // About what a copy costs, in bytes.
  std::size_t Weight() const;

  std::map<std::string, Extracted, std::less<>> extracted;
  History history;
};

// Thrown where to go on would be to guess. `what()` is for the user.
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// What the stages of one run share.
struct Surroundings {
  const eval::World& world;
  eval::Timestamp now;
  bool is_clock_pinned = false;
  std::optional<std::mt19937_64> chance;  // Only if a seed was given.
  SecretTexts secrets;
  bool explains = false;
};

// One entry's visit to one stage. Unless the stage says otherwise, the entry goes on to the next.
class Turn {
 public:
  enum class Verdict : std::uint8_t { kGoesOn, kSkipsBody, kDropped, kKept };

  static constexpr std::size_t kLongestInNote = 160;

  // A message's texts are users' own, so each is first made fit to show.
  template <typename Argument>
  using Shown = std::conditional_t<std::is_arithmetic_v<Argument>, Argument, std::string>;
  template <typename... Arguments>
  using Message = fmt::format_string<const Shown<Arguments>&...>;

  explicit Turn(Surroundings& shared) : surroundings(shared) {}

  // Says what happened, or why nothing did.
  template <typename... Arguments>
  void Note(Message<Arguments...> message, const Arguments&... arguments) {
    if (surroundings.explains) Say<Arguments...>(message, arguments...);
  }

  // Likewise, but always. Several are joined.
  template <typename... Arguments>
  void Say(Message<Arguments...> message, const Arguments&... arguments) {
    if (!note.empty()) note += "; ";
    note += Compose(message, Show(arguments)...);
  }

  template <typename... Arguments>
  void Drop(Message<Arguments...> message, const Arguments&... arguments) {
    verdict = Verdict::kDropped;
    note.clear();  // The reason must not depend on whether notes are taken.
    Say<Arguments...>(message, arguments...);
  }

  template <typename... Arguments>
  [[noreturn]] void Stop(Message<Arguments...> message, const Arguments&... arguments) {
    throw Undecided(Compose(message, Show(arguments)...));
  }

  // Printable, shortened and without secrets.
  std::string Show(std::string_view text) const { return surroundings.secrets.Show(text, kLongestInNote); }
  template <typename Number>
    requires std::is_arithmetic_v<Number>
  Number Show(Number number) const {
    return number;
  }

  // An entry that the stage made, or had kept.
  struct Release {
    Entry entry;
    std::string note;
    bool is_lost = false;
  };

  Surroundings& surroundings;
  eval::Budget budget;
  Verdict verdict = Verdict::kGoesOn;
  std::string note;
  std::vector<Release> released;  // They go on before the entry itself.
};

// Either function may throw `Undecided`, or `eval::Failure` at a limit.
struct Stage {
  std::function<void(Entry&, Turn&)> run;
  std::function<void(Turn&)> finish;  // Releases what it still has when the input ends. May be empty.
};

}  // namespace oxbow::trace
