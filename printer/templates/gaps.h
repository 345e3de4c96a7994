// Which changes to the white space of a template no rendering can notice.
//
// A template is pieces (tokens, comments and asides) with gaps between them. Its renderings have the same
// tokens as long as the pieces are the same, and each gap that a tag can reach still does the same job.
#pragma once

#include <string_view>
#include <vector>

#include "syntax/templates/markup.h"
#include "syntax/tree.h"

namespace oxbow::printer::templates {

// What must stay of a gap. Each level includes those before it.
enum class Keep : std::uint8_t {
  kNothing,
  kLines,       // Whether it has a line end: the line may be rendered inside a `//` comment.
  kLineEnds,    // Every byte up to its last line end, as an engine may remove some of them.
  kSeparation,  // Whether it has blanks after those, as the two sides may join into one token.
  kAll,
};

struct Piece {
  syntax::Range range;
  syntax::Range gap;  // Before it.
  Keep keep = Keep::kNothing;
  bool is_token = false;
  bool may_break = false;  // Whatever `keep` says, the gap may gain a line end: it is just inside a brace.
};

// The last is the end of the file. Commas that tags stand for are left out. `tree` must have markup.
std::vector<Piece> PiecesOf(const syntax::Tree& tree);

// A gap's text up to and with its last line end, and the rest.
std::pair<std::string_view, std::string_view> SplitGap(std::string_view gap);

// Whether the gap before `piece` may change so.
bool MayChange(const Piece& piece, std::string_view before, std::string_view after);

// Whether the two render to the same tokens, for any values that are whole tokens or parts of one.
bool RenderAlike(const syntax::Tree& before, const syntax::Tree& after);

}  // namespace oxbow::printer::templates
