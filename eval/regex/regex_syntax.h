// Which patterns Go's regexp takes, and how RE2 writes them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace oxbow::eval {

struct RegexFlaw {
  std::string reason;
  std::string culprit;  // The part of the pattern at fault; may be empty.
  std::string help;     // May be empty.
};

// Why Go refuses `pattern`, if it does. It only parses: a pattern that compiles to a large program costs no
// more.
std::optional<RegexFlaw> FindRegexFlaw(std::string_view pattern);

// For a pattern with no flaw.
std::string InSyntaxOfRe2(std::string_view pattern);
// Likewise, but every part also matches at the end of the text. So a match ends there if a search of a longer
// text would have had to read on.
std::string AsPrefixPatternOfRe2(std::string_view pattern);

}  // namespace oxbow::eval
