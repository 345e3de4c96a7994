// What the tree of a template has beyond that of a plain file.
//
// It has the same kinds of token and node, so code that knows nothing of templates can walk it:
//  - A placeholder for a value, or for part of a string, label or name, is inside a token.
//  - Every other tag is an *aside*: it is listed among the comments. So is what could not be understood.
//  - The statements or items of all branches follow each other, as if each were taken.
//  - Branches that are alternatives for one value are an array, whose brackets are the outer tags.
//  - Where a tag may stand for a comma, there is an empty comma token. Where it may stand for a line end, or
//    remove one, `starts_line` says what the grammar needs.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "syntax/templates/ranges.h"
#include "syntax/templates/tags.h"
#include "syntax/tree.h"

namespace oxbow::syntax::templates {

struct Markup {
  std::span<const Tag> TagsIn(Range range) const { return Overlapping(tags, range, &Tag::range); }
  bool HasTag(Range range) const { return !TagsIn(range).empty(); }

  // The innermost branch, loop or definition around `offset`; else the whole file.
  Range BranchAt(std::uint32_t offset) const;
  // Whether one of the two places is rendered whenever the other is.
  bool GoTogether(std::uint32_t one, std::uint32_t other) const;

  std::vector<Tag> tags;
  std::vector<Range> branch_after;  // For each tag.
  Ranges placeholders;              // The tokens that have a tag.
  Ranges asides;
  Ranges holes;        // The asides that may supply statements or items.
  Ranges variations;   // The holes, and the control tags outside strings.
  Ranges definitions;  // Their statements are at the top level, but may be meant for any block.
  Ranges skipped;      // Not understood. Some of the tokens in there may be in the tree, for their brackets.
  Ranges unbalanced;   // Groups with a bracket whose partner is outside. Only one branch is in the tree.
  Ranges verbatim;     // That, and all else whose layout must stay.
};

// For a node of any tree.
inline bool HasTag(NodeRef node) {
  return node.tree().markup() != nullptr && node.tree().markup()->HasTag(node.range());
}

// Whether one of `ranges` lies in `node`, but in none of its children.
bool HasOwn(NodeRef node, const Ranges& ranges);

// Whether a tag or a skipped part begins there, which the tree lists as a comment.
inline bool IsAside(const Tree& tree, const Comment& comment) {
  return tree.markup() != nullptr && tree.markup()->asides.Hold(comment.range.start);
}

}  // namespace oxbow::syntax::templates
