// Texts that must not be shown, wherever a rule or a stage has put them.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>

namespace oxbow::trace {

class SecretTexts {
 public:
  // A text of under six bytes is ignored, as words such as `true` occur by chance.
  void Add(std::string_view text);

  // With `(secret)` in place of each.
  std::string Hide(std::string_view text) const;
  // Likewise, but printable, and cut after `longest` bytes.
  std::string Show(std::string_view text, std::size_t longest = std::string_view::npos) const;

 private:
  std::set<std::string, std::less<>> texts_;
};

}  // namespace oxbow::trace
