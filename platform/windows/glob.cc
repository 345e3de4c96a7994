// Windows has no `fnmatch`, and its own patterns have no `[a-z]`. This one goes by bytes, as in the C locale.
#include <cctype>
#include <optional>
#include <string_view>
#include <utility>

#include "platform/files.h"

namespace oxbow::platform {
namespace {

const std::pair<std::string_view, int (*)(int)> kByteClasses[] = {
    {"[:alnum:]", std::isalnum}, {"[:alpha:]", std::isalpha}, {"[:blank:]", std::isblank},
    {"[:cntrl:]", std::iscntrl}, {"[:digit:]", std::isdigit}, {"[:graph:]", std::isgraph},
    {"[:lower:]", std::islower}, {"[:print:]", std::isprint}, {"[:punct:]", std::ispunct},
    {"[:space:]", std::isspace}, {"[:upper:]", std::isupper}, {"[:xdigit:]", std::isxdigit},
};

// -1, which no byte equals, for a last `\`.
int TakeLiteral(std::string_view& pattern) {
  if (pattern.starts_with('\\')) pattern.remove_prefix(1);
  if (pattern.empty()) return -1;
  const auto byte = static_cast<unsigned char>(pattern.front());
  pattern.remove_prefix(1);
  return byte;
}

bool TakeSetMember(std::string_view& set, int byte) {
  for (const auto& [name, holds] : kByteClasses) {
    if (!set.starts_with(name)) continue;
    set.remove_prefix(name.size());
    return holds(byte) != 0;
  }
  const int low = TakeLiteral(set);
  if (set.size() < 2 || set[0] != '-' || set[1] == ']') return byte == low;
  set.remove_prefix(1);
  const int high = TakeLiteral(set);
  return low <= byte && byte <= high;
}

// Takes nothing if the `[` is never closed.
std::optional<bool> TakeSet(std::string_view& pattern, int byte) {
  std::string_view set = pattern.substr(1);
  const bool is_negated = set.starts_with('!') || set.starts_with('^');
  if (is_negated) set.remove_prefix(1);
  bool holds = TakeSetMember(set, byte);  // The first may be `]`.
  while (!set.empty() && set.front() != ']') holds = TakeSetMember(set, byte) || holds;
  if (set.empty()) return std::nullopt;
  pattern = set.substr(1);
  return holds != is_negated;
}

bool TakeOneThatFits(std::string_view& pattern, int byte) {
  if (const std::optional<bool> fits = pattern.starts_with('[') ? TakeSet(pattern, byte) : std::nullopt)
    return *fits;
  const bool is_any = pattern.starts_with('?');
  return TakeLiteral(pattern) == byte || is_any;
}

}  // namespace

// Only the latest `*` ever needs to take more.
bool MatchesGlob(const std::string& pattern, const std::string& name) {
  std::string_view rest = pattern;
  std::optional<std::string_view> after_star;
  std::size_t star_end = 0;
  for (std::size_t at = 0; at < name.size();) {
    if (rest.starts_with('*')) {
      rest.remove_prefix(1);
      after_star = rest;
      star_end = at;
    } else if (TakeOneThatFits(rest, static_cast<unsigned char>(name[at]))) {
      ++at;
    } else if (after_star) {
      rest = *after_star;
      at = ++star_end;
    } else {
      return false;
    }
  }
  return rest.find_first_not_of('*') == std::string_view::npos;
}

}  // namespace oxbow::platform
