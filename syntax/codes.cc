#include "syntax/codes.h"

#include <algorithm>

namespace oxbow::syntax {
namespace {

constexpr CodeInfo kCodes[] = {
    {Code::kEncoding, "syntax/encoding", "The file is not UTF-8 text.", "name = \"caf\xE9\""},
    {Code::kLineEnding, "syntax/line-ending", "Lines end in a bare CR.", "a = 1\rb = 2\r"},
    {Code::kOtherFormat, "syntax/other-format", "YAML, JSON, TOML or Markdown stands where Alloy should.",
     R"({"level": "info"})"},
    {Code::kMergeConflict, "syntax/merge-conflict", "A merge conflict is unresolved.",
     "<<<<<<< ours\na = 1\n=======\na = 2\n>>>>>>> theirs\n"},
    {Code::kTemplate, "syntax/template", "A template placeholder or shell variable was not filled in.",
     "url = ${URL}"},
    {Code::kCharacter, "syntax/character", "A character is not allowed here, or only looks like one that is.",
     "a\u00A0= 1"},
    {Code::kComment, "syntax/comment", "A comment is in another language's style, or never ends.", "# note"},
    {Code::kQuotes, "syntax/quotes", "A string has the wrong kind of quotes, or a bare quote inside.",
     "level = 'info'"},
    {Code::kUnclosedString, "syntax/unclosed-string", "A string lacks a quote.", "level = \"info"},
    {Code::kEscape, "syntax/escape", "A backslash starts no valid escape.", R"(regex = "\d+")"},
    {Code::kNumber, "syntax/number", "A number is in a form that Alloy lacks.", "limit = 10_000"},
    {Code::kUnquoted, "syntax/unquoted", "Text needs quotes.", "timeout = 30s"},
    {Code::kUnclosedBracket, "syntax/unclosed-bracket", "A bracket is never closed, or by the wrong kind.",
     "ports = [80, 443"},
    {Code::kUnopenedBracket, "syntax/unopened-bracket", "An opening bracket is missing.", "ports = [80]]"},
    {Code::kMissingComma, "syntax/missing-comma", "A list or object lacks a comma.", "ports = [80 443]"},
    {Code::kSeparator, "syntax/separator", "A comma or semicolon does not belong.", "port = 80;"},
    {Code::kAssignment, "syntax/assignment", "`=` is missing, misplaced or spelled another way.",
     "port := 80"},
    {Code::kMissingValue, "syntax/missing-value", "A value is missing.", "port ="},
    {Code::kName, "syntax/name", "A name is not an identifier.", "log-level = 1"},
    {Code::kLabel, "syntax/label", "A block's label is not one quoted identifier.",
     R"(local.file "api-key" { })"},
    {Code::kLineBreak, "syntax/line-break", "A line break is needed, or not allowed, here.", "a = 1 b = 2"},
    {Code::kOperator, "syntax/operator", "An operator or construct belongs to another language.",
     "a = b ? 1 : 2"},
    {Code::kUnexpected, "syntax/unexpected", "The text fits no rule of the grammar.", "42"},
    {Code::kUnknownName, "name", "A name is neither a variable nor in the library.", "a = nope"},
    {Code::kField, "field", "An object lacks the field after a dot.", "a = {x = 1}.y"},
    {Code::kIndex, "index", "An index is outside its array.", "a = [1][1]"},
    {Code::kDivision, "division", "A divisor is zero.", "a = 1 / 0"},
    {Code::kRange, "range", "A number does not fit 64 bits, or the type that it is assigned to.",
     "a = 1e999"},
    {Code::kType, "type", "A value has the wrong type for its place.", R"(a = 1 + "1")"},
    {Code::kArgument, "argument", "A call has the wrong number or type of arguments.", "a = sys.env()"},
    {Code::kDecode, "decode", "JSON, YAML, Base64, percent-encoding or a JSONPath is malformed.",
     R"(a = encoding.from_json("{"))"},
    {Code::kDuration, "duration", "Text is not a duration.", ""},
    {Code::kSecret, "secret", "A secret stands where its text would be visible.", ""},
    {Code::kStability, "stability", "A feature needs a lower stability level than the one chosen.", ""},
    {Code::kDeprecated, "deprecated", "A name is deprecated, and has a replacement.", "a = concat([1], [2])"},
    {Code::kPowerSign, "surprise/power-sign", "A minus sign binds tighter than `^`.", "a = -2 ^ 2"},
    {Code::kNegativeExponent, "surprise/negative-exponent", "Alloy ignores a negative integer exponent.",
     "a = 2 ^ -1"},
    {Code::kIntegerDivision, "surprise/integer-division", "Dividing integers drops the remainder.",
     "a = 7 / 2"},
    {Code::kOverflow, "surprise/overflow", "Alloy wraps an integer round, and gets another result.",
     "a = 9223372036854775807 + 1"},
    {Code::kLeadingZero, "surprise/leading-zero", "A leading zero makes a number octal, or a float.",
     "a = 010"},
    {Code::kFraction, "surprise/fraction", "A fraction is dropped where a whole number is needed.",
     "a = [1, 2][0.5]"},
    {Code::kNumericString, "surprise/numeric-string", "Alloy refuses a string that does spell a number.", ""},
    {Code::kKeySpelling, "surprise/key", "Alloy does not read a quoted key as it reads a string.",
     R"(a = {"x\ty" = 1})"},
    {Code::kDuplicateKey, "surprise/duplicate-key", "An object repeats a key, and the last value wins.",
     "a = {x = 1, x = 2}"},
    {Code::kCarriageReturn, "surprise/carriage-return", "A raw string loses its carriage returns.",
     "a = `x\r\ny`"},
    {Code::kFormat, "surprise/format",
     "`string.format` leaves an error marker, or departs from its documentation.",
     R"(a = string.format("%d", "x"))"},
    {Code::kSecretLeak, "surprise/secret-leak", "Alloy would turn a secret into a plain string.", ""},
    {Code::kValueLimit, "limit/value", "A value is over 64 MiB or 500 levels, or takes too much work.", ""},
    {Code::kSizeLimit, "limit/size", "The file, or its formatted text, is over 256 MiB.", ""},
    {Code::kNestingLimit, "limit/nesting", "Brackets nest more than 500 deep.", ""},
    {Code::kSettings, "settings", "`.oxbow.toml` is malformed, or has an unknown key or a bad value.", ""},
    {Code::kProof, "internal/proof", "oxbow could not prove its own result, and kept the input.", ""},
};

static_assert(std::ranges::all_of(kCodes,
                                  [](const CodeInfo& info) {
                                    return &info - kCodes == static_cast<int>(info.code);
                                  }),
              "rows must be in the order of `Code`");

}  // namespace

std::span<const CodeInfo> AllCodes() { return kCodes; }

std::string_view NameOf(Code code) { return kCodes[static_cast<std::size_t>(code)].name; }

}  // namespace oxbow::syntax
