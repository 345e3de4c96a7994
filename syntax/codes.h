// Every kind of diagnostic. Users match on the names, so a name never changes its meaning.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace oxbow::syntax {

enum class Code : std::uint8_t {
  kEncoding,
  kLineEnding,
  kOtherFormat,
  kMergeConflict,
  kTemplate,
  kCharacter,
  kComment,
  kQuotes,
  kUnclosedString,
  kEscape,
  kNumber,
  kUnquoted,
  kUnclosedBracket,
  kUnopenedBracket,
  kMissingComma,
  kSeparator,
  kAssignment,
  kMissingValue,
  kName,
  kLabel,
  kLineBreak,
  kOperator,
  kUnexpected,
  kUnknownName,
  kField,
  kIndex,
  kDivision,
  kRange,
  kType,
  kArgument,
  kDecode,
  kDuration,
  kSecret,
  kStability,
  kDeprecated,
  kPowerSign,
  kNegativeExponent,
  kIntegerDivision,
  kOverflow,
  kLeadingZero,
  kFraction,
  kNumericString,
  kKeySpelling,
  kDuplicateKey,
  kCarriageReturn,
  kFormat,
  kSecretLeak,
  kReference,
  kExport,
  kDuplicate,
  kCycle,
  kUnknownComponent,
  kUnknownAttribute,
  kUnknownBlock,
  kMissingAttribute,
  kMissingBlock,
  kShadow,
  kSpacing,
  kImport,
  kUnsupported,
  kRuntime,
  kMixedLogic,
  kNumberAsBool,
  kOrderedStrings,
  kFloatRemainder,
  kCoalescePrecedence,
  kRecursionLimit,
  kAddress,
  kNoMatch,
  kRefusedEdit,
  kDataForm,
  kHost,
  kValueLimit,
  kSizeLimit,
  kNestingLimit,
  kSettings,
  kProof,
};

enum class Severity : std::uint8_t { kError, kWarning };

struct CodeInfo {
  Code code;
  std::string_view name;  // `kind` or `kind/detail`.
  std::string_view summary;
  std::string_view example;  // Alloy text that draws this code and no other; run as a test.
};

std::span<const CodeInfo> AllCodes();
std::string_view NameOf(Code code);

}  // namespace oxbow::syntax
