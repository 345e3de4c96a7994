// Finds what is under the cursor, in a tree of either language.
#pragma once

#include <optional>
#include <vector>

#include "syntax/language.h"
#include "syntax/tree.h"

namespace oxbow::ide {

// A cursor at either end of a range touches it.
constexpr bool Touches(syntax::Range range, std::uint32_t offset) {
  return range.start <= offset && offset <= range.end;
}

// Of items in source order, the last whose `range` the cursor touches. Null if there is none.
template <typename Item>
const Item* ItemAt(const std::vector<Item>& items, std::uint32_t offset) {
  const Item* found = nullptr;
  for (const Item& item : items) {
    if (Touches(item.range, offset)) found = &item;
  }
  return found;
}

// The nodes that hold the byte at `offset`, from the root down.
std::vector<syntax::NodeRef> NodesAt(const syntax::Tree& tree, std::uint32_t offset);

// A string less its quotes, or any other token whole.
syntax::Range ContentOf(syntax::TokenRef token);

// The text as it would be with a letter typed at the cursor. What is being written then has a token, and
// the parser's recovery shows its place. Offsets up to the cursor are those of the real text.
class Probe {
 public:
  Probe(const syntax::Source& source, syntax::Language language, std::uint32_t offset);
  Probe(const Probe&) = delete;
  Probe& operator=(const Probe&) = delete;

  const syntax::Tree& tree() const { return tree_; }
  // The token with the letter. None in a comment.
  syntax::TokenRef token() const { return token_; }
  // The nodes that hold it, from the root down.
  const std::vector<syntax::NodeRef>& nodes() const { return nodes_; }
  // None before the first token.
  syntax::TokenRef Before(syntax::TokenRef token) const;
  // The token's content in the real text. A string that is not closed ends at the cursor.
  syntax::Range word() const;

 private:
  syntax::Tree tree_;
  std::uint32_t offset_;
  syntax::TokenRef token_;
  std::vector<syntax::NodeRef> nodes_;
};

}  // namespace oxbow::ide
