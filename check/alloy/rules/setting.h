// How a rule reads the settings of a block: as Alloy does, with the defaults filled in.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "catalog/rules/rule.h"
#include "check/alloy/bodies.h"
#include "check/alloy/values.h"

namespace oxbow::check::alloy {

using catalog::Rule;
using catalog::RuleField;
using catalog::RuleTest;

// In this order, "and" is the least and "or" the greatest.
enum class Truth : std::uint8_t { kNo, kUnsure, kYes };

constexpr Truth TruthOf(bool fact) { return fact ? Truth::kYes : Truth::kNo; }
constexpr Truth Not(Truth truth) { return truth == Truth::kUnsure ? truth : TruthOf(truth == Truth::kNo); }

// An attribute, a block or a group of blocks.
struct Setting {
  bool is_attribute() const { return schema != nullptr; }
  bool is_known() const { return !value.Is(Kind::kUnknown); }

  // What it is when it is left out.
  Setting Default() const;
  // Not zero, empty or false. A block is set if it is there.
  Truth IsSet() const;
  Truth IsWritten() const;
  Truth IsChanged() const;
  std::optional<double> Amount(RuleField::View view) const;
  // Of an attribute that is written.
  Place place() const { return {Assignment(statement->node).value()}; }

  const Statement* statement = nullptr;  // The first that has the name. Null if it is left out.
  const AttributeSchema* schema = nullptr;
  // Null stands for the zero value. Of blocks, their number. Unknown also if the catalog lacks the field.
  Value value;
};

// A block that rules are applied to.
class Site {
 public:
  Site(const Body& body, const FaultyBlocks& faulty) : body_(body), faulty_(faulty) {}

  const Body& body() const { return body_; }
  Setting Read(std::string_view path) const;
  // False if the field is certainly left out. Quicker than `Read`.
  bool MayHave(std::string_view path) const;

  // Calls `visit(site)` for each block that the names lead to. One of literals is seen only in general.
  template <typename Visit>
  void ForEachWithin(std::span<const std::string_view> blocks, const Visit& visit) const {
    if (blocks.empty()) {
      visit(*this);
      return;
    }
    for (const Statement& statement : body_.statements) {
      if (statement.block == nullptr || statement.is_settled || statement.name != blocks.front()) continue;
      const Body inner = Enter(statement, *statement.block);
      Site(inner, faulty_).ForEachWithin(blocks.subspan(1), visit);
    }
  }

  // A rule would only repeat a mistake in its names or types, which has been reported.
  bool is_sound() const { return !faulty_.contains(body_.node.range().start); }

 private:
  Body Enter(const Statement& block, const BlockSchema& schema) const;
  Setting ReadHere(std::string_view name) const;
  Setting ReadWithin(std::string_view block, std::string_view path) const;

  const Body& body_;
  const FaultyBlocks& faulty_;
};

// Text that another tool has yet to fill in tells nothing.
bool IsFinalText(std::string_view text);

// What an attribute of type string would make of the value. Nothing unless that is known and final.
std::optional<std::string> TextOf(const Value& value);

}  // namespace oxbow::check::alloy
