// All rules, by shape. A shape's records are read when it is first used, so a check pays for no others.
#pragma once

#include <map>
#include <mutex>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "catalog/rules/rule.h"

namespace oxbow::catalog {

class RuleBook;

// A component, or a kind of block that components share.
class RuleShape {
 public:
  RuleShape(const RuleBook& book, std::string_view name) : book_(book), name_(name) {}

  std::string_view name() const { return name_; }
  // Errors come before warnings, and records with their own wording before the rest. Throws `CatalogError`.
  std::span<const Rule> rules() const;

 private:
  const RuleBook& book_;
  std::string_view name_;
  mutable std::once_flag is_read_;
  mutable std::vector<Rule> rules_;
};

// Threads may share one.
class RuleBook {
 public:
  // `text` has no comments, and its sections are sorted by name, each after a line break.
  explicit RuleBook(std::string_view text) : text_(text) {}

  // That of the `.rules` files in this folder.
  static const RuleBook& BuiltIn();

  // Null if no section has the name.
  const RuleShape* Find(std::string_view name) const;
  // Reads the whole text.
  std::vector<std::string_view> Names() const;

 private:
  friend class RuleShape;

  // The first section that starts at `offset` or after it. Empty if there is none.
  std::string_view SectionFrom(std::size_t offset) const;
  std::string_view SectionAfter(std::string_view section) const;
  // The first whose name is not less than `name`.
  std::string_view Seek(std::string_view name) const;
  // `name` points into the text.
  const RuleShape& ShapeCalled(std::string_view name) const;

  std::string_view text_;
  mutable std::mutex mutex_;
  mutable std::map<std::string_view, RuleShape> shapes_;
  mutable std::map<std::string, const RuleShape*, std::less<>> answers_;  // Of `Find`. Most are null.
};

}  // namespace oxbow::catalog
