// A cursor in a string, or where one could start, in the value of an attribute.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "catalog/rules/applicable.h"
#include "ide/alloy/body.h"

namespace oxbow::ide::alloy {

struct StringSpot {
  // `path` leads from the root of a tree to the node that has `token`, and `content` is the range of that
  // token's content in the real text. The tree may be a probe's. A token that is no string counts as an empty
  // one.
  static StringSpot Of(const Body& body, std::span<const syntax::NodeRef> path, syntax::TokenRef token,
                       syntax::Range content, std::uint32_t offset);

  std::string_view attribute() const { return nodes.front().first_token().text(); }
  // The string of another attribute of the block. Empty unless it is written as a literal.
  std::string LiteralOf(std::string_view sibling) const;
  // Those that may hold in the block.
  std::vector<catalog::ApplicableRule> Rules() const;
  // Whether the test's first field is this attribute.
  bool IsSubjectOf(const catalog::PlacedTest& test) const;

  // The run of such bytes around the cursor, on its line. No escape may give one.
  syntax::Range Around(bool (*belongs)(char)) const;
  // `before`, less the part of `word` that it has.
  std::string_view Before(syntax::Range word) const;
  // As it must be written in this string.
  std::string Escaped(std::string_view text) const;
  // A choice that inserts this text.
  Completion ChoiceOf(std::string_view text, std::string_view detail, Completion::Rank rank) const;

  const Body& body;
  syntax::NodeRef block;                   // Or the file.
  std::span<const syntax::NodeRef> nodes;  // From the attribute down.
  syntax::TokenRef token;
  syntax::Range content;  // The part on the cursor's line.
  std::uint32_t offset;
  std::string before;  // The string's value, up to the cursor.
};

}  // namespace oxbow::ide::alloy
