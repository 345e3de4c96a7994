#include "catalog/release.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <stdexcept>

#include "catalog/table.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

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

Release Release::Newest() {
  // From the row before that of `main`, as `TableSection::Rows` itself needs to know the releases.
  static const Release newest = [] {
    constexpr std::string_view kRow = "\nrelease 1.";
    const std::string_view text = ReleaseTable().Find("$releases")->text;
    const std::string_view digits = text.substr(text.rfind(kRow) + kRow.size());
    int minor = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), minor);
    return Minor(minor);
  }();
  return newest;
}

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

Releases Releases::ParseList(std::string_view spelling) {
  Releases all;
  for (std::string_view part : syntax::SplitAt(',', spelling)) {
    while (part.starts_with(' ')) part.remove_prefix(1);
    while (part.ends_with(' ')) part.remove_suffix(1);
    const std::optional<Release> release = Release::Parse(part);
    if (!release) {
      throw std::invalid_argument(
          Compose("{} is not an Alloy release that oxbow knows: those are 1.0 to {}, and main",
                  syntax::Cite(part), Release::Newest().Spelling()));
    }
    all = all | *release;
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

Releases Releases::Before(Releases others) const { return *this - Between(others.oldest(), Release::Main()); }

Releases Releases::After(Releases others) const {
  return *this - Between(Release::Minor(0), others.newest());
}

std::vector<Release> Releases::List() const {
  std::vector<Release> list;
  for (Releases rest = *this; !rest.empty(); rest = rest - list.back()) list.push_back(rest.oldest());
  return list;
}

std::string DescribeAbsence(Releases having, Releases lacking) {
  const Releases earlier = having.Before(lacking);
  const Releases later = having.After(lacking);
  if (earlier.empty()) {
    return later.oldest() == Release::Main() ? "only main has it so far"
                                             : "it was added in " + later.oldest().Spelling();
  }
  const std::string removal = "it was removed in " + Releases::All().After(earlier).oldest().Spelling();
  return later.empty() ? removal : Compose("{}, and is back in {}", removal, later.oldest().Spelling());
}

}  // namespace oxbow::catalog
