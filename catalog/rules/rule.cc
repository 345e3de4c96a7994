#include "catalog/rules/rule.h"

#include <algorithm>
#include <span>
#include <utility>

#include "catalog/catalog.h"
#include "eval/failure.h"
#include "eval/text/byte_size.h"
#include "eval/text/number.h"
#include "eval/time/duration.h"
#include "syntax/compose.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::catalog {
namespace {

using Kind = RuleTest::Kind;
using Words = std::span<const std::string_view>;

// Each in the order of its enumerators.
constexpr std::string_view kKindNames[] = {
    "set",     "unset", "written", "absent", "changed", "default", "at-most-one", "unique",
    "listens", "needs", "use",     "<",      "<=",      ">",       ">=",          "in",
    "not-in",  "has",   "lacks",   "like",   "unlike",  "matches", "is",          "not-from"};
constexpr std::string_view kViewNames[] = {"", "lower", "len", "server", "keys", "lower-keys"};

template <typename Enum>
std::optional<Enum> FindName(Words names, std::string_view word) {
  const auto found = std::ranges::find(names, word);
  return found != names.end() ? std::optional(static_cast<Enum>(found - names.begin())) : std::nullopt;
}

// Reads one line: clauses with `;` between them, each of words that are bare, in quotes or in backticks.
class LineReader {
 public:
  explicit LineReader(std::string_view line) : line_(line), rest_(line) {}

  // `[shape block/block]`
  void ReadHeading(Rule& rule) {
    const std::size_t end = rest_.find(']');
    if (end == std::string_view::npos) Fail("a heading ends with `]`");
    if (const std::size_t space = rest_.find(' '); space < end)
      rule.scope = syntax::SplitAt('/', rest_.substr(space + 1, end - space - 1));
    rest_.remove_prefix(end + 1);
    if (!NextClause().empty()) Fail("expected `;` after the heading");
    ReadOptions(rule);
  }

  void ReadRecord(Rule& rule) {
    rule.text = line_;
    rule.demand = ReadTest(NextClause());
    if (rule.demand.kind == Kind::kUse && rule.demand.words.size() == 2) {
      for (const std::string_view block : syntax::SplitAt('/', rule.demand.words[1]))
        rule.scope.push_back(block);
    }
    ReadOptions(rule);
  }

 private:
  [[noreturn]] void Fail(std::string_view problem) const {
    throw CatalogError(Compose("in the rule `{}`: {}", line_, problem));
  }

  // Valid until the next call.
  Words NextClause() {
    words_.clear();
    while (!rest_.empty()) {
      const char first = rest_.front();
      if (first == ';' || first == ' ') {
        rest_.remove_prefix(1);
        if (first == ';') break;
      } else if (first == '"' || first == '`') {
        const std::size_t end = rest_.find(first, 1);
        if (end == std::string_view::npos) Fail("a quote is not closed");
        words_.push_back(rest_.substr(1, end - 1));
        rest_.remove_prefix(end + 1);
      } else {
        const auto end = std::ranges::find_if(rest_, [](char byte) { return byte == ' ' || byte == ';'; });
        words_.emplace_back(rest_.begin(), end);
        rest_.remove_prefix(words_.back().size());
      }
    }
    return words_;
  }

  void ReadOptions(Rule& rule) {
    while (!rest_.empty()) {
      const Words words = NextClause();
      if (words.empty()) Fail("a clause is empty");
      if (words[0] == "if") {
        const Kind kind = rule.conditions.emplace_back(ReadTest(words.subspan(1))).kind;
        if ((kind >= Kind::kUnique && kind <= Kind::kUse) || kind == Kind::kIs) Fail("this is only a demand");
      } else if (words[0] == "warning" && words.size() == 1) {
        rule.severity = syntax::Severity::kWarning;
      } else if (words.size() == 2) {
        ReadOption(words[0], words[1], rule);
      } else {
        Fail("expected an option and one word");
      }
    }
  }

  void ReadOption(std::string_view name, std::string_view word, Rule& rule) const {
    if (name == "say") {
      rule.message = word;
    } else if (name == "help") {
      rule.help = word;
    } else if (name == "releases") {
      const std::optional<Releases> releases = Releases::Parse(word);
      if (!releases) Fail("these are not releases");
      rule.releases = *releases;
    } else if (name == "code") {
      const std::span<const syntax::CodeInfo> codes = syntax::AllCodes();
      const auto found = std::ranges::find(codes, word, &syntax::CodeInfo::name);
      if (found == codes.end()) Fail("there is no such code");
      rule.code = found->code;
    } else {
      Fail("there is no such option");
    }
  }

  RuleField ReadField(std::string_view word) const {
    if (!word.ends_with(')')) return {word};
    const std::size_t open = word.find('(');
    const auto view = FindName<RuleField::View>(kViewNames, word.substr(0, open));
    if (!view) Fail("there is no such view");
    return {word.substr(open + 1, word.size() - open - 2), *view};
  }

  RuleTest ReadTest(Words words) const {
    if (words.size() < 2) Fail("a test has two words or more");
    const std::optional<Kind> infix = FindName<Kind>(kKindNames, words[1]);
    if (infix >= Kind::kBelow && words.size() > 2) return ReadInfixTest(*infix, words[0], words.subspan(2));
    const std::optional<Kind> prefix = FindName<Kind>(kKindNames, words[0]);
    if (!prefix || *prefix >= Kind::kBelow) Fail("there is no such test");
    RuleTest test{.kind = *prefix};
    const Words operands = words.subspan(1);
    const std::size_t word_count = *prefix == Kind::kListens  ? 1
                                   : *prefix > Kind::kListens ? operands.size()
                                                              : 0;
    for (const std::string_view word : operands.first(word_count)) test.words.push_back(word);
    for (const std::string_view word : operands.subspan(word_count)) test.fields.push_back(ReadField(word));
    return test;
  }

  RuleTest ReadInfixTest(Kind kind, std::string_view subject, Words operands) const {
    RuleTest test{.kind = kind, .fields = {ReadField(subject)}, .words = {operands.begin(), operands.end()}};
    if (kind == Kind::kMatches) test.regex = std::make_shared<const eval::Regex>(operands[0]);
    if (!test.is_comparison()) return test;
    if (const std::optional<double> amount = AmountOf(operands[0])) {
      test.amount = *amount;
    } else {
      test.fields.push_back(ReadField(operands[0]));
    }
    return test;
  }

  std::string_view line_;
  std::string_view rest_;
  std::vector<std::string_view> words_;
};

}  // namespace

std::vector<Rule> ReadRules(std::string_view section) {
  const std::vector<std::string_view> lines = syntax::SplitAt('\n', section);
  Rule common;
  LineReader(lines.front()).ReadHeading(common);
  std::vector<Rule> rules;
  rules.reserve(lines.size());
  for (const std::string_view line : std::span(lines).subspan(1)) {
    if (!line.empty()) LineReader(line).ReadRecord(rules.emplace_back(common));
  }
  return rules;
}

std::optional<double> AmountOf(std::string_view text) {
  if (text.empty() || !syntax::IsOneOf(text.front(), "+-.0123456789") || text.starts_with("../"))
    return std::nullopt;
  if (text.ends_with('B')) {
    const eval::ByteSize size = eval::ParseByteSize(text);
    return size.flaw.empty() ? std::optional(size.bytes) : std::nullopt;
  }
  if (syntax::IsAsciiDigit(text.back())) {
    const std::optional<eval::Value> number = eval::ParseDecimal(text);
    return number ? std::optional(number->as_double()) : std::nullopt;
  }
  try {
    return static_cast<double>(eval::ParseDuration(text).nanoseconds);
  } catch (const eval::Failure&) {
    return std::nullopt;
  }
}

}  // namespace oxbow::catalog
