// Regular expressions as Go runs them.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace re2 {
class RE2;
}  // namespace re2

namespace oxbow::eval {

// Go has `(?<name>`, which only newer releases of RE2 do. Throws `Failure` for `\C`, which only RE2 has.
std::string InSyntaxOfRe2(std::string_view pattern);

class Regex {
 public:
  // The whole match, then each group. One that took no part has null data.
  using Groups = std::span<const std::string_view>;

  // Throws `Failure`.
  explicit Regex(std::string_view pattern);
  ~Regex();

  // By number, from 0 for the whole match. Empty for a group with no name.
  std::span<const std::string> group_names() const { return names_; }
  // The price, for a `Budget`, of compiling this and searching `text`.
  std::size_t Work(std::string_view text) const;

  bool Finds(std::string_view text) const;
  // From left to right, until `visit` gives false. An empty match that touches the one before is skipped.
  void ForEachMatch(std::string_view text, const std::function<bool(Groups)>& visit) const;
  // In `replacement`, `$1`, `$name` and `${name}` stand for a group, and `$$` for a dollar sign.
  std::string ReplaceAll(std::string_view text, std::string_view replacement) const;

 private:
  std::string_view GroupCalled(std::string_view name, Groups groups) const;
  void Expand(std::string_view replacement, Groups groups, std::string& out) const;

  std::unique_ptr<const re2::RE2> compiled_;
  std::vector<std::string> names_;
};

}  // namespace oxbow::eval
