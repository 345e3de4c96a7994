#include "catalog/release.h"

#include <algorithm>
#include <bit>
#include <charconv>

#include "syntax/compose.h"

namespace oxbow::catalog {
namespace {

bool IsNumeral(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::optional<Releases> ParseReleaseRange(std::string_view spelling) {
  const std::size_t dots = spelling.find("..");
  if (dots == std::string_view::npos) return Release::Parse(spelling);
  const std::string_view from = spelling.substr(0, dots);
  const std::string_view to = spelling.substr(dots + 2);
  const std::optional<Release> first = from.empty() ? Release::Minor(0) : Release::Parse(from);
  const std::optional<Release> last = to.empty() ? Release::Main() : Release::Parse(to);
  if (!first || !last || *last < *first) return std::nullopt;
  return Releases::Between(*first, *last);
}

std::string DescribeRun(Release first, Release last) {
  if (first == last) return first.Spelling();
  if (last == Release::Main()) return Compose("{} and later", first.Spelling());
  return Compose("{} to {}", first.Spelling(), last.Spelling());
}

}  // namespace

Release Release::Newest() { return Minor(18); }

std::optional<Release> Release::Parse(std::string_view spelling) {
  if (spelling == "main") return Main();
  if (spelling.starts_with('v')) spelling.remove_prefix(1);
  if (!spelling.starts_with("1.")) return std::nullopt;
  spelling.remove_prefix(2);
  const std::string_view digits = spelling.substr(0, spelling.find('.'));
  if (!IsNumeral(digits) || (digits != spelling && !IsNumeral(spelling.substr(digits.size() + 1))))
    return std::nullopt;
  int minor = kMain;  // Stays so if the number is too large.
  std::from_chars(digits.data(), digits.data() + digits.size(), minor);
  if (minor > Newest().index_) return std::nullopt;
  return Minor(minor);
}

std::string Release::Spelling() const { return index_ == kMain ? "main" : Compose("1.{}", int{index_}); }

Releases Releases::All() {
  return Releases((std::uint64_t{2} << Release::Newest().index_) - 1) | Release::Main();
}

Releases Releases::Between(Release first, Release last) {
  constexpr std::uint64_t kEvery = ~std::uint64_t{0};
  return All() & Releases((kEvery << first.index_) & (kEvery >> (Release::kMain - last.index_)));
}

std::optional<Releases> Releases::Parse(std::string_view spelling) {
  Releases all;
  for (std::size_t start = 0; start <= spelling.size();) {
    const std::size_t end = std::min(spelling.find(',', start), spelling.size());
    const std::optional<Releases> range = ParseReleaseRange(spelling.substr(start, end - start));
    if (!range) return std::nullopt;
    all = all | *range;
    start = end + 1;
  }
  return all;
}

std::string Releases::Description() const {
  const std::vector<Release> list = List();
  std::string text;
  for (std::size_t first = 0, last = 0; first < list.size(); first = ++last) {
    while (last + 1 < list.size() && Contains(Between(list[last], list[last + 1]))) ++last;
    text += (text.empty() ? "" : ", ") + DescribeRun(list[first], list[last]);
  }
  return text;
}

Release Releases::oldest() const { return Release(std::countr_zero(bits_)); }

Release Releases::newest() const { return Release(Release::kMain - std::countl_zero(bits_)); }

std::vector<Release> Releases::List() const {
  std::vector<Release> list;
  for (Releases rest = *this; !rest.empty(); rest = rest - list.back()) list.push_back(rest.oldest());
  return list;
}

}  // namespace oxbow::catalog
