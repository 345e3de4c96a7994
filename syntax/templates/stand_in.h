// Turns a template into Alloy of the same length, so that the plain lexer can read it and offsets carry over.
//
// A placeholder becomes letters, and so a name or part of a string. Other tags become white space.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/templates/tags.h"

namespace oxbow::syntax::templates {

// After a backslash it makes a valid escape.
inline constexpr char kFiller = 'a';

struct StandIn {
  // Takes a part out: it is kept as it is, and may be anything.
  void Skip(Range range);
  void Blank(Range range);

  std::string text;
  // The rest are in any order, and may overlap.
  std::vector<Range> blanks;
  std::vector<Range> holes;
  std::vector<Range> skipped;
  std::vector<Range> verbatim;
  std::vector<Range> definitions;
  std::vector<Range> unbalanced;  // Groups whose brackets are paired only outside them, if at all.
  // Those of them whose branches leave different brackets open. One is a mistake; two may undo each other.
  std::size_t uneven_groups = 0;
};

// Every group of `tags` must be closed.
StandIn MakeStandIn(std::string_view text, std::span<const Tag> tags);

}  // namespace oxbow::syntax::templates
