#include "catalog/table.h"

#include <algorithm>
#include <cassert>

#include "catalog/embedded.h"
#include "syntax/strings.h"

namespace oxbow::catalog {
namespace {

// Removes the separator too.
std::string_view TakeUntil(char separator, std::string_view& text) {
  const std::string_view taken = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

Releases TakeReleases(std::string_view& words, Releases if_absent) {
  if (!words.starts_with('@')) return if_absent;
  const std::optional<Releases> releases = Releases::Parse(TakeUntil(' ', words).substr(1));
  assert(releases);
  return releases.value_or(Releases());
}

}  // namespace

bool TableRow::Has(std::string_view word) const { return syntax::HasWord(words, word); }

std::string_view TableRow::After(std::string_view start) const {
  for (std::string_view rest = words; !rest.empty();) {
    if (const std::string_view word = TakeUntil(' ', rest); word.starts_with(start))
      return word.substr(start.size());
  }
  return {};
}

Releases TableSection::releases() const {
  std::string_view header = text.substr(0, text.find('\n'));
  TakeUntil(' ', header);
  return TakeReleases(header, Releases::All());
}

std::vector<TableRow> TableSection::Rows(Releases wanted) const {
  const Releases whole = releases();
  std::vector<TableRow> rows;
  rows.reserve(static_cast<std::size_t>(std::ranges::count(text, '\n')));
  std::string_view rest = text;
  TakeUntil('\n', rest);
  while (!rest.empty()) {
    std::string_view line = TakeUntil('\n', rest);
    if (line.empty() || line.starts_with('#')) continue;
    TableRow row;
    row.kind = TakeUntil(' ', line);
    row.name = TakeUntil(' ', line);
    row.releases = TakeReleases(line, whole);
    if (!row.releases.Overlaps(wanted)) continue;
    constexpr std::string_view kBeforeJson = " = ";
    row.words = line.substr(0, line.find(kBeforeJson));
    row.json = line.substr(std::min(row.words.size() + kBeforeJson.size(), line.size()));
    rows.push_back(row);
  }
  return rows;
}

// A bracket is rare, so this runs at the speed of `memchr`, where going by lines would not.
Table::Table(std::string_view text) {
  for (std::size_t at = text.find('['); at != std::string_view::npos; at = text.find('[', at + 1)) {
    if (at > 0 && text[at - 1] != '\n') continue;
    if (!sections_.empty()) sections_.back().text.remove_suffix(text.size() - at);
    const std::size_t closer = text.find(']', at);
    sections_.push_back({text.substr(at + 1, closer - at - 1), text.substr(closer)});
  }
  assert(std::ranges::is_sorted(sections_, {}, &TableSection::name));
}

const TableSection* Table::Find(std::string_view name) const {
  const auto section = std::ranges::lower_bound(sections_, name, {}, &TableSection::name);
  return section != sections_.end() && section->name == name ? &*section : nullptr;
}

const Table& ReleaseTable() {
  // Never destroyed: that would only slow the exit, and other threads may still be reading it.
  static const Table* const table = new Table(kReleasesText);
  return *table;
}

}  // namespace oxbow::catalog
