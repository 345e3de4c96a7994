#include "eval/text/ip_address.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "eval/text/reading.h"
#include "syntax/strings.h"

namespace oxbow::eval {
namespace {

constexpr std::size_t kLongestAddress = 45;

// How many groups of 16 bits a run of them spells. Only the address's end may be an IPv4 address.
std::optional<std::size_t> CountGroups(std::string_view run, bool ends_address) {
  if (run.empty()) return 0;
  std::vector<std::string_view> groups = syntax::SplitAt(':', run);
  const bool ends_in_ipv4 = ends_address && IsIpv4Address(groups.back());
  if (ends_in_ipv4) groups.pop_back();
  const auto is_group = [](std::string_view group) { return group.size() <= 4 && ParseUnsigned(group, 16); };
  if (!std::ranges::all_of(groups, is_group)) return std::nullopt;
  return groups.size() + (ends_in_ipv4 ? 2 : 0);
}

}  // namespace

bool IsIpv4Address(std::string_view text) {
  if (std::ranges::count(text, '.') != 3) return false;
  return std::ranges::all_of(syntax::SplitAt('.', text), [](std::string_view octet) {
    return ParseUnsigned(octet, 10).value_or(256) < 256 && (octet == "0" || !octet.starts_with('0'));
  });
}

bool IsIpv6Address(std::string_view text) {
  if (text.size() > kLongestAddress) return false;
  const std::size_t gap = text.find("::");
  if (gap == std::string_view::npos) return CountGroups(text, true) == 8U;
  const std::optional<std::size_t> before = CountGroups(text.substr(0, gap), false);
  const std::optional<std::size_t> after = CountGroups(text.substr(gap + 2), true);
  return before && after && *before + *after < 8;
}

}  // namespace oxbow::eval
