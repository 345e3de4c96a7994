// Reads the text tables of this folder in place: `[section]` lines, each followed by rows of words.
// They are the project's own, and a test reads every row, so nothing here expects a mistake.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "catalog/release.h"

namespace oxbow::catalog {

// `KIND NAME [@RELEASES] WORD... [= JSON]`
struct TableRow {
  bool Has(std::string_view word) const;
  // What follows `start` in the first word that begins so. Empty if none does.
  std::string_view After(std::string_view start) const;
  std::string_view FirstWord() const { return words.substr(0, words.find(' ')); }

  std::string_view kind;
  std::string_view name;
  Releases releases;
  std::string_view words;
  std::string_view json;
};

// `[NAME] [@RELEASES]`, and its rows.
struct TableSection {
  Releases releases() const;
  // Those that hold for any of `wanted`. A row's releases are its section's, unless it names its own.
  std::vector<TableRow> Rows(Releases wanted = Releases::All()) const;

  std::string_view name;
  std::string_view text;  // From the closing bracket on.
};

class Table {
 public:
  // Finds the sections, which must be in the order of their names, and reads no row.
  explicit Table(std::string_view text);

  std::span<const TableSection> sections() const { return sections_; }
  // Null if there is none.
  const TableSection* Find(std::string_view name) const;

 private:
  std::vector<TableSection> sections_;
};

// releases.txt
const Table& ReleaseTable();

}  // namespace oxbow::catalog
