// What the parser of a language inside a string reports.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "syntax/diagnostic.h"
#include "syntax/source_map.h"

namespace oxbow::inner {

struct Problem {
  syntax::Range range;     // In the text that was parsed, which is the string's value.
  std::string message;     // What is wrong.
  std::string help;        // What to do about it. If it is empty, the suggestion is put as a question.
  std::string suggestion;  // A likely text for `range`; may be empty.
};

// The same problem, in the text that spells the one that was parsed: for a string inside a string.
Problem InSource(Problem problem, const syntax::SourceMap& map);

// An error at the characters of the source that spell the problem's range.
syntax::Diagnostic ToDiagnostic(Problem problem, syntax::Code code, const syntax::SourceMap& map);

}  // namespace oxbow::inner
