// Every kind of diagnostic. Users match on the names, so a name never changes its meaning.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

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
  kNeighbour,
  kDuplicate,
  kCycle,
  kUnknownComponent,
  kUnknownAttribute,
  kUnknownBlock,
  kMissingAttribute,
  kMissingBlock,
  kShadow,
  kCapsule,
  kChoice,
  kByteSize,
  kRegex,
  kBlockLabel,
  kRemovedComponent,
  kLooseAttribute,
  kMisplacedBlock,
  kRuleOrder,
  kRuleExclusive,
  kRuleIncomplete,
  kRuleBrackets,
  kRuleOttl,
  kRuleYaml,
  kRuleAddress,
  kRuleGroups,
  kRuleSignal,
  kRuleRange,
  kRuleChoice,
  kRuleText,
  kRuleDuplicate,
  kRuleHandler,
  kRulePort,
  kRuleSelector,
  kRuleTemplate,
  kRuleJmesPath,
  kRulePattern,
  kLossLabel,
  kLossKey,
  kLossMatch,
  kLossSignal,
  kLossStream,
  kUnused,
  kSilentEscape,
  kInvisible,
  kPlaceholder,
  kIgnoreComment,
  kSpacing,
  kImport,
  kUnsupported,
  kRuntime,
  kMixedLogic,
  kNumberAsBool,
  kOrderedStrings,
  kFloatRemainder,
  kCoalescePrecedence,
  kBareWord,
  kAddress,
  kNoMatch,
  kRefusedEdit,
  kUpgradeRenamed,
  kUpgradeRemoved,
  kUpgradeDefault,
  kUpgradeMeaning,
  kPlan,
  kDataForm,
  kHost,
  kValueLimit,
  kSizeLimit,
  kNestingLimit,
  kSettings,
  kTestFile,
  kProof,
};

enum class Severity : std::uint8_t { kError, kWarning };

struct CodeInfo {
  enum class Form : std::uint8_t { kAlloy, kBloblang, kShell };

  Code code;
  std::string_view name;  // `kind` or `kind/detail`.
  std::string_view summary;
  std::string_view example;  // Text for `oxbow check`, or a command, that draws this code; run as a test.
  Form form = Form::kAlloy;
};

std::span<const CodeInfo> AllCodes();
std::string_view NameOf(Code code);

// Users name one code, or a kind, which stands for itself and for every `kind/detail`.
bool Covers(std::string_view code_or_kind, Code code);
std::vector<std::string_view> CodesAndKinds();
bool IsCodeOrKind(std::string_view text);

}  // namespace oxbow::syntax
