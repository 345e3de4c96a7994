#include "eval/regex/regex_syntax.h"

#include <re2/re2.h>

#include <algorithm>

#include "eval/text/reading.h"
#include "syntax/compose.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::eval {
namespace {

// The characters of a class, and all the others, as RE2 writes them between brackets.
struct NamedClass {
  std::string_view name;  // In order. In lower case, with no `_`.
  std::string_view members;
  std::string_view others;
};

#include "regex_classes.inc"

// Go ignores case, spaces, `_` and `-`.
const NamedClass* FindNamedClass(std::string_view name) {
  std::string loose = syntax::InLowerCase(name);
  std::erase_if(loose, [](char byte) { return syntax::IsOneOf(byte, " _-"); });
  const NamedClass* found = std::ranges::lower_bound(kNamedClasses, loose, {}, &NamedClass::name);
  return found != std::end(kNamedClasses) && found->name == loose ? found : nullptr;
}

// Rewrites what Go and RE2 write differently, and notes what only RE2 takes. RE2 judges all the rest.
class PatternTranslator {
 public:
  PatternTranslator(std::string_view pattern, bool as_prefix) : cursor_(pattern), as_prefix_(as_prefix) {
    while (!cursor_.at_end() && !flaw) TakePiece();
  }

  std::string text;
  std::optional<RegexFlaw> flaw;

 private:
  void TakePiece() {
    const std::size_t start = cursor_.offset();
    if (cursor_.Take("(?")) return TakeGroupStart();
    if (cursor_.Take("\\Q")) return TakeQuoted();
    if (syntax::IsOneOf(cursor_.Peek(), "()|*+?")) {
      cursor_.Skip(1);
    } else if (!TakeRepeatCount()) {
      return AddAtom([&] { cursor_.Peek() == '[' ? TakeClass() : TakeMember(false); });
    }
    text += cursor_.Since(start);
  }

  template <typename Write>
  void AddAtom(Write write) {
    if (as_prefix_) text += "(?:";
    write();
    if (as_prefix_) text += "|\\z)";
  }

  bool TakeRepeatCount() {
    Cursor ahead = cursor_;
    if (!ahead.Take('{') || ahead.TakeDigits().empty()) return false;
    if (ahead.Take(',')) ahead.TakeDigits();
    if (!ahead.Take('}')) return false;
    cursor_ = ahead;
    return true;
  }

  // After `(?`. Only newer releases of RE2 have `(?<name>`.
  void TakeGroupStart() {
    const std::size_t start = cursor_.offset() - 2;
    const bool looks_behind = cursor_.rest().starts_with("<=") || cursor_.rest().starts_with("<!");
    if (looks_behind || !(cursor_.Take("P<") || cursor_.Take('<'))) {
      cursor_.TakeWhile([](char byte) { return syntax::IsAsciiLetter(byte) || byte == '-'; });
      cursor_.Take(':');
      text += cursor_.Since(start);
      return;
    }
    const std::string_view name = cursor_.TakeWhile([](char byte) { return byte != '>'; });
    if (!cursor_.Take('>') || name.empty() || !std::ranges::all_of(name, syntax::IsAsciiWordByte)) {
      flaw = {"invalid named capture group", std::string(cursor_.Since(start)),
              "a group's name may contain only letters, digits and `_`"};
    }
    text += Compose("(?P<{}>", name);
  }

  // After `\Q`.
  void TakeQuoted() {
    std::string_view quoted = cursor_.rest().substr(0, cursor_.rest().find("\\E"));
    cursor_.Skip(quoted.size());
    cursor_.Take("\\E");
    if (!as_prefix_) text += Compose("\\Q{}\\E", quoted);
    for (std::size_t size = 0; as_prefix_ && !quoted.empty(); quoted.remove_prefix(size)) {
      size = syntax::FirstCharacter(quoted).size;
      AddAtom([&] { text += RE2::QuoteMeta({quoted.data(), size}); });
    }
  }

  void TakeClass() {
    std::size_t start = cursor_.offset();
    cursor_.Take('[');
    cursor_.Take('^');
    cursor_.Take(']');
    text += cursor_.Since(start);
    while (!cursor_.at_end() && cursor_.Peek() != ']' && !flaw) {
      Cursor ahead = cursor_;
      start = cursor_.offset();
      const auto is_of_name = [](char byte) { return syntax::IsAsciiLetter(byte) || byte == '^'; };
      if (ahead.Take("[:") && !ahead.TakeWhile(is_of_name).empty() && ahead.Take(":]")) {
        cursor_ = ahead;
        text += cursor_.Since(start);
      } else {
        TakeMember(true);
      }
    }
    if (cursor_.Take(']')) text += ']';
  }

  // One character or escape.
  void TakeMember(bool in_class) {
    const std::size_t start = cursor_.offset();
    if (cursor_.Take("\\p") || cursor_.Take("\\P")) return TakeNamedClass(start, in_class);
    if (cursor_.Take("\\C")) {
      flaw = {"invalid escape sequence", "\\C", "to match a backslash, double it"};
    } else if (cursor_.Take("\\x{")) {
      cursor_.TakeWhile(syntax::IsAsciiWordByte);
      cursor_.Take('}');
    } else if (cursor_.Take("\\x")) {
      cursor_.TakeHex(2);
    } else if (cursor_.Take('\\') && syntax::IsAsciiDigit(cursor_.Peek())) {
      for (int digits = 0; digits < 3 && syntax::IsAsciiDigit(cursor_.Peek()); ++digits) cursor_.Skip(1);
    } else {
      SkipCharacter();
    }
    text += cursor_.Since(start);
  }

  // After `\p` or `\P`, which is at `start`.
  void TakeNamedClass(std::size_t start, bool in_class) {
    std::string_view name;
    if (cursor_.Take('{')) {
      name = cursor_.TakeWhile([](char byte) { return byte != '}'; });
      if (!cursor_.Take('}')) name = {};
    } else {
      SkipCharacter();
      name = cursor_.Since(start + 2);
    }
    const std::string_view written = cursor_.Since(start);
    const bool is_negated = name.starts_with('^') != (written[1] == 'P');
    const NamedClass* found = FindNamedClass(name.substr(name.starts_with('^') ? 1 : 0));
    constexpr std::size_t kMostGrowth = std::size_t{4} << 20;
    if (found == nullptr) {
      flaw = {"unknown class of characters", std::string(written),
              R"(name a Unicode category or script, as in `\p{Letter}`, `\pL` or `\p{Greek}`)"};
    } else if (text.size() > kMostGrowth + 8 * cursor_.offset()) {
      flaw = {"too many large classes of characters"};
    } else if (in_class) {
      // The empty class keeps a `-` on either side from making a range.
      text += Compose(R"(\P{{Any}}{}\P{{Any}})", is_negated ? found->others : found->members);
    } else {
      text += Compose("[{}{}]", is_negated ? "^" : "", found->members);
    }
  }

  void SkipCharacter() {
    if (!cursor_.at_end()) cursor_.Skip(syntax::FirstCharacter(cursor_.rest()).size);
  }

  Cursor cursor_;
  bool as_prefix_;
};

// The longest patterns are such as `up|node_(cpu|disk).*`, in which nothing can be wrong.
bool IsListOfNames(std::string_view pattern) {
  constexpr int kDeepest = 10;
  int depth = 0;
  char previous = '|';
  for (const char byte : pattern) {
    if (!syntax::IsAsciiWordByte(byte)) {
      const bool repeats_dot = previous == '.' && (byte == '*' || byte == '+');
      depth += byte == '(' ? 1 : byte == ')' ? -1 : 0;
      if (depth < 0 || depth > kDeepest || !(repeats_dot || syntax::IsOneOf(byte, "|().-/;"))) return false;
    }
    previous = byte;
  }
  return depth == 0;
}

std::string AdviseOnRegex(const RE2& regex) {
  const std::string& culprit = regex.error_arg();
  switch (regex.error_code()) {
    case RE2::ErrorBadPerlOp:
    case RE2::ErrorBadNamedCapture:
      return culprit.starts_with("(?P") ? "a group's name may contain only letters, digits and `_`"
                                        : "Go's regular expressions cannot look ahead or behind";
    case RE2::ErrorBadEscape:
      return culprit.size() == 2 && syntax::IsAsciiDigit(culprit[1])
                 ? "Go's regular expressions have no backreferences"
                 : "to match a backslash, double it";
    case RE2::ErrorRepeatArgument:
    case RE2::ErrorRepeatOp:
      return "this is a regular expression, not a glob: any text is `.*`";
    case RE2::ErrorMissingParen:
    case RE2::ErrorUnexpectedParen:
    case RE2::ErrorMissingBracket:
      return "balance the brackets; to match one, put a backslash before it";
    default:
      return {};
  }
}

}  // namespace

std::optional<RegexFlaw> FindRegexFlaw(std::string_view pattern) {
  if (IsListOfNames(pattern)) return std::nullopt;
  PatternTranslator translated(pattern, false);
  if (translated.flaw) return std::move(translated.flaw);
  RE2::Options options(RE2::Quiet);
  options.set_max_mem(16);  // Too little for any program, so it stops once the pattern is parsed.
  const RE2 regex(translated.text, options);
  if (regex.ok() || regex.error_code() == RE2::ErrorPatternTooLarge) return std::nullopt;
  const bool is_as_written = pattern.find(regex.error_arg()) != std::string_view::npos;
  return RegexFlaw{regex.error().substr(0, regex.error().find(": ")),
                   is_as_written ? regex.error_arg() : std::string(pattern), AdviseOnRegex(regex)};
}

std::string InSyntaxOfRe2(std::string_view pattern) { return PatternTranslator(pattern, false).text; }

std::string AsPrefixPatternOfRe2(std::string_view pattern) { return PatternTranslator(pattern, true).text; }

}  // namespace oxbow::eval
