// Decides from its neighbours what each placeholder stands for, and makes the tokens fit Alloy's grammar.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "syntax/alloy/lexer.h"
#include "syntax/templates/stand_in.h"

namespace oxbow::syntax::templates {

struct Arrangement {
  Source stand_in;
  alloy::Lexed lexed;  // Its lines are the template's own.
  std::vector<Range>
      holes;  // The placeholders for whole statements or items, which are not among the tokens.
  // For each token, the innermost statement that holds it, as far as lines and brackets tell.
  std::vector<Range> statements;
};

Arrangement Arrange(std::string_view text, std::span<const Tag> tags, const StandIn& stand_in);

}  // namespace oxbow::syntax::templates
