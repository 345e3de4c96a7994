// The changes that an editor offers for some lines of a text, in either language.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "ide/analysis.h"

namespace oxbow::ide {

// Each costs a few passes over the text, and a selection may hold a thousand. Those at the cursor come first.
inline constexpr std::size_t kMostFindingsWithActions = 16;

struct ActionQuery {
  syntax::Source source;
  syntax::Range selected;
  // Around the selection. A missing comma has no width, and is hard to put a cursor on.
  syntax::Range lines;
  printer::Options format;
  // The findings of `source`, or of another text in its place.
  std::function<syntax::Diagnostics(const syntax::Source&)> check;
  // Called once at most.
  std::function<std::unique_ptr<Analysis>()> analyse;
  bool wants_fixes = true;
  bool wants_remedies = true;  // Only with the fixes.
  bool wants_refactorings = true;
};

struct Offer {
  enum class Kind : std::uint8_t {
    kCertain,  // The finding's own fix.
    kGuess,    // Its nearest name.
    kRemedy,
    kRefactoring,
  };

  Kind kind;
  Action action;
  std::optional<syntax::Diagnostic> finding;  // None for a refactoring.
};

// A formatted text stays formatted. The result of each remedy and refactoring has been checked: it has no new
// error, and a remedy's finding is gone. A fix or a guess may bring to light what its mistake was hiding.
std::vector<Offer> FindActions(ActionQuery query);

}  // namespace oxbow::ide
