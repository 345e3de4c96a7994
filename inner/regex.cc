#include "inner/regex.h"

#include "eval/regex/regex_syntax.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::inner {
namespace {

// The culprit's text may also stand where it is harmless, as the first `*` of `a*|*` does. It is at fault
// where the pattern, cut off after it, fails in the same way.
syntax::Range LocateCulprit(std::string_view pattern, std::string_view culprit, std::string_view reason) {
  constexpr int kMostTries = 16;  // Each reads the pattern again.
  std::size_t at = culprit.empty() ? std::string_view::npos : pattern.find(culprit);
  for (int tries = 0; at != std::string_view::npos && tries < kMostTries; ++tries) {
    const std::size_t next = pattern.find(culprit, at + 1);
    if (next == std::string_view::npos) return syntax::Range::At(at, culprit.size());
    const auto flaw = eval::FindRegexFlaw(pattern.substr(0, at + culprit.size()));
    if (flaw && flaw->reason == reason) return syntax::Range::At(at, culprit.size());
    at = next;
  }
  return syntax::Range::At(0, pattern.size());
}

}  // namespace

std::optional<Problem> CheckRegex(std::string_view pattern) {
  auto flaw = eval::FindRegexFlaw(pattern);
  if (!flaw) return std::nullopt;
  return Problem{LocateCulprit(pattern, flaw->culprit, flaw->reason),
                 Compose("invalid regular expression: {}{}", flaw->reason,
                         flaw->culprit.empty() ? "" : " in " + syntax::Cite(flaw->culprit)),
                 std::move(flaw->help)};
}

}  // namespace oxbow::inner
