// Rows that are looked up by their `name`.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

namespace oxbow::catalog {

// A `*` at the end of the pattern stands for any rest.
inline bool NameMatches(std::string_view pattern, std::string_view name) {
  return pattern.ends_with('*') ? name.starts_with(pattern.substr(0, pattern.size() - 1)) : name == pattern;
}

// Iterates in the byte order of the names, which must be distinct.
template <typename Row>
class NameTable {
 public:
  NameTable() = default;
  explicit NameTable(std::vector<Row> rows) : rows_(std::move(rows)) {
    // Generated catalogs are in order already, and rows are costly to move.
    if (!std::is_sorted(rows_.begin(), rows_.end(), InOrder)) std::sort(rows_.begin(), rows_.end(), InOrder);
  }

  // Null if there is none. Takes logarithmic time.
  const Row* Find(std::string_view name) const {
    // Sizes settle most tests for equality, which a search by order cannot use.
    constexpr std::size_t kFewRows = 32;
    const auto row =
        size() <= kFewRows
            ? std::find_if(begin(), end(), [&](const Row& other) { return other.name == name; })
            : std::partition_point(begin(), end(), [&](const Row& other) { return other.name < name; });
    return row != end() && row->name == name ? &*row : nullptr;
  }

  // For suggestions. Valid for as long as the table is.
  std::vector<std::string_view> Names() const {
    std::vector<std::string_view> names;
    names.reserve(size());
    for (const Row& row : rows_) names.emplace_back(row.name);
    return names;
  }

  auto begin() const { return rows_.begin(); }
  auto end() const { return rows_.end(); }
  std::size_t size() const { return rows_.size(); }
  bool empty() const { return rows_.empty(); }

 private:
  static bool InOrder(const Row& left, const Row& right) { return left.name < right.name; }

  std::vector<Row> rows_;
};

}  // namespace oxbow::catalog
