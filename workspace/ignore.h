// Patterns in the syntax of `.gitignore`, which the `exclude` setting shares.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oxbow::workspace {

class IgnoreRules {
 public:
  // The text of a `.gitignore`.
  void AddLines(std::string_view text);
  void Add(std::string_view pattern);

  // What the last matching pattern says, if any matches. `path` is relative to the patterns' folder.
  // The folders above it are not judged: a walk never enters an ignored one.
  std::optional<bool> Ignores(std::string_view path, bool is_folder) const;
  // Whether they name the file, or else the nearest folder above it that they speak of.
  bool NamesFileOrFolderOf(std::string_view path) const;

  bool empty() const { return rules_.empty(); }

 private:
  struct Rule {
    std::vector<std::string> segments;
    bool negated = false;
    bool folders_only = false;
  };

  std::vector<Rule> rules_;
};

}  // namespace oxbow::workspace
