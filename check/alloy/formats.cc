#include "check/alloy/formats.h"

#include <re2/re2.h>

#include <algorithm>
#include <utility>

#include "eval/alloy/print.h"
#include "eval/codec/reading.h"
#include "eval/codec/regex.h"
#include "eval/failure.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::check::alloy {
namespace {

constexpr std::size_t kAbsent = std::string_view::npos;
constexpr std::string_view kPlainEscapes = R"x(dDsSwW.\/-[](){}|*+?^$")x";

// Takes `[a-z_.]` or `[^:]`, less its `[`: characters, ranges in order, and classes such as `\d`.
bool TakePlainClass(eval::Cursor& cursor) {
  cursor.Take('^');
  const std::string_view members =
      cursor.TakeWhile([](char byte) { return byte != ']' && byte != '[' && syntax::IsAscii(byte); });
  for (std::size_t at = 0; at < members.size(); ++at) {
    const bool is_range = at + 2 < members.size() && members[at + 1] == '-';
    if (members[at] == '\\') {
      ++at;
      if (at == members.size() || std::string_view("dsw.").find(members[at]) == kAbsent ||
          (at + 2 < members.size() && members[at + 1] == '-'))
        return false;
    } else if (is_range) {
      if (members[at] > members[at + 2] || members[at + 2] == '\\') return false;
      at += 2;
    }
  }
  return !members.empty() && cursor.Take(']');
}

// Takes what follows a `(`, if that is nothing special, `?:` or `?P<name>`.
bool TakePlainGroupStart(eval::Cursor& cursor) {
  if (cursor.Take("?P<")) return !cursor.TakeWhile(syntax::IsAsciiWordByte).empty() && cursor.Take('>');
  return !cursor.Take('?') || cursor.Take(':');
}

// RE2 takes longer over one pattern than all else over a component, and most patterns are plain.
bool IsPlainRegex(std::string_view pattern) {
  eval::Cursor cursor(pattern);
  int depth = 0;
  for (bool has_atom = false; !cursor.at_end();) {
    const char byte = cursor.Peek();
    cursor.Skip(1);
    bool is_plain = syntax::IsAscii(byte) && byte != '{';
    const bool had_atom = std::exchange(has_atom, true);
    switch (byte) {
      case '*':
      case '+':
      case '?':
        cursor.Take('?');
        is_plain = had_atom;
        [[fallthrough]];
      case '|':
        has_atom = false;
        break;
      case '(':
        ++depth;
        has_atom = false;
        is_plain = TakePlainGroupStart(cursor);
        break;
      case ')':
        is_plain = --depth >= 0;
        break;
      case '[':
        is_plain = TakePlainClass(cursor);
        break;
      case '\\':
        is_plain = kPlainEscapes.find(cursor.Peek()) != kAbsent && cursor.Take(cursor.Peek());
        break;
      default:
        break;
    }
    if (!is_plain) return false;
  }
  return depth == 0;
}

std::string AdviseOnRegex(const RE2& regex) {
  const std::string& culprit = regex.error_arg();
  switch (regex.error_code()) {
    case RE2::ErrorBadPerlOp:
    case RE2::ErrorBadNamedCapture:
      return culprit.starts_with("(?P") ? "a group's name holds only letters, digits and `_`"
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

constexpr std::string_view kSizeUnits[] = {"B",  "KiB", "MiB", "GiB", "TiB", "PiB", "EiB",
                                           "KB", "kB",  "MB",  "GB",  "TB",  "PB",  "EB"};

// `10 MB`, `10Mi` or `10mb`, as Alloy spells it. Empty if it is not one number and such a unit.
std::string RespellSize(std::string_view text) {
  eval::Cursor cursor(text);
  const std::string_view number = cursor.TakeDigits();
  cursor.Take(' ');
  const std::string unit = syntax::InLowerCase(cursor.rest());
  const std::size_t prefix = unit.empty() ? kAbsent : std::string_view("kmgt").find(unit[0]);
  if (number.empty() || prefix == kAbsent || !syntax::IsOneOf(unit.substr(1), {"", "b", "i", "ib"}))
    return {};
  return Compose("{}{}{}", number, "KMGT"[prefix], unit.substr(1) == "b" ? "B" : "iB");
}

}  // namespace

std::optional<Diagnostic> CheckRegex(std::string_view pattern, Range range) {
  if (IsPlainRegex(pattern)) return std::nullopt;
  RE2::Options options;
  options.set_log_errors(false);
  options.set_max_mem(16);  // Too little for any program, so it stops once the pattern is parsed.
  std::string adapted;
  try {
    adapted = eval::InSyntaxOfRe2(pattern);
  } catch (const eval::Failure& failure) {
    return Diagnostic(Code::kRegex, range, failure.what());
  }
  const RE2 regex(adapted, options);
  // Go knows more names for classes of Unicode characters.
  const std::string& culprit = regex.error_arg();
  const bool go_may_accept = regex.error_code() == RE2::ErrorBadCharRange &&
                             (culprit.starts_with("\\p") || culprit.starts_with("\\P"));
  if (regex.ok() || regex.error_code() == RE2::ErrorPatternTooLarge || go_may_accept) return std::nullopt;
  const std::string_view what = std::string_view(regex.error()).substr(0, regex.error().find(": "));
  return Diagnostic(
             Code::kRegex, range,
             Compose("invalid regular expression: {}{}", what, culprit.empty() ? "" : " in " + Cite(culprit)))
      .Help(AdviseOnRegex(regex));
}

std::optional<Diagnostic> CheckByteSize(const Value& value, Range range) {
  if (value.is_number()) {
    if (value.as_double() == 0) return std::nullopt;
    return Diagnostic(Code::kByteSize, range, "a size is a string with a unit, not a number")
        .Help(Compose("for bytes, write `\"{}B\"`", eval::alloy::Print(value)))
        .AsWarning();
  }
  eval::Cursor cursor(value.string());
  if (!cursor.Take('-')) cursor.Take('+');
  if (cursor.rest() == "0") return std::nullopt;
  const auto is_of_number = [](char byte) { return byte == '.' || syntax::IsAsciiDigit(byte); };
  while (!cursor.at_end()) {
    const std::string_view number = cursor.TakeWhile(is_of_number);
    const std::string_view unit = cursor.TakeWhile(std::not_fn(is_of_number));
    if (!number.empty() && std::ranges::find(kSizeUnits, unit) != std::end(kSizeUnits)) continue;
    const std::string reason = number.empty() ? "a number is missing"
                               : unit.empty() ? "a number has no unit"
                                              : "there is no unit " + Cite(unit);
    const std::string meant = RespellSize(value.string());
    return Diagnostic(Code::kByteSize, range, Compose("{} is not a size: {}", Cite(value.string()), reason))
        .Help("write a number and `B`, `KiB`, `MiB` or `GiB` with no space, as in " +
              (meant.empty() ? "\"4MiB\"" : Cite(Compose("\"{}\"", meant))));
  }
  return std::nullopt;
}

}  // namespace oxbow::check::alloy
