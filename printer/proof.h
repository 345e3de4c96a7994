// No changed text is released until it has been parsed again, and says what its input says.
#pragma once

#include <optional>

#include "syntax/language.h"
#include "syntax/tree.h"

namespace oxbow::printer {

struct Settled {
  std::optional<syntax::Source> text;  // Nothing if it is too large, or the proof failed.
  bool too_large = false;
  bool depends_on_whole_file = false;  // One comment decided how all the others are placed.
};

// Nothing after a syntax error.
std::optional<syntax::Tree> ParseCleanly(const syntax::Source& source,
                                         syntax::Language language = syntax::Language::kAlloy);

// The tree of `text`, if that parses and differs from `before` only as formatting in that language may.
std::optional<syntax::Tree> Prove(const syntax::Tree& before, const std::optional<syntax::Source>& text,
                                  syntax::Language language);

}  // namespace oxbow::printer
