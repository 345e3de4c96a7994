#include "eval/json/json_path_syntax.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "eval/failure.h"
#include "eval/text/number.h"
#include "eval/text/reading.h"
#include "syntax/compose.h"

namespace oxbow::eval::json_path {
namespace {

using Form = Term::Form;

constexpr std::size_t kLongestPath = std::size_t{64} << 10;
constexpr int kDeepestFilter = 64;

// From loosest to tightest. In this dialect `&&` binds no tighter than `||`.
enum Level : std::uint8_t { kLogic, kComparison, kSum, kProduct, kOperand };

struct Spelling {
  std::string_view text;
  Level level;
  Operator meaning;
};

// A spelling comes before its prefixes.
constexpr Spelling kOperators[] = {
    {"||", kLogic, Operator::kOr},
    {"&&", kLogic, Operator::kAnd},
    {"==", kComparison, Operator::kEqual},
    {"!=", kComparison, Operator::kUnequal},
    {"<=", kComparison, Operator::kLessOrEqual},
    {"<", kComparison, Operator::kLess},
    {">=", kComparison, Operator::kGreaterOrEqual},
    {">", kComparison, Operator::kGreater},
    {"=~", kComparison, Operator::kSearch},
    {"~=", kComparison, Operator::kSearch},
    {"in", kComparison, Operator::kIn},
    {"empty", kComparison, Operator::kEmpty},
    {"has", kComparison, Operator::kExists},
    {"exists", kComparison, Operator::kExists},
    {"+", kSum, Operator::kAdd},
    {"-", kSum, Operator::kSubtract},
    {"*", kProduct, Operator::kMultiply},
    {"/", kProduct, Operator::kDivide},
};

bool IsNameByte(char byte) {
  return !syntax::IsAscii(byte) || syntax::IsAsciiWordByte(byte) ||
         std::string_view("#%:;?^{|}~").find(byte) != std::string_view::npos;
}

class Parser {
 public:
  Parser(std::string_view text, Operators& operators) : cursor_(text), operators_(operators) {}

  Path ParseWhole() {
    Path path{.from_root = true};
    if (!cursor_.Take('$') && !cursor_.Take('@') && IsNameByte(cursor_.Peek()))
      path.steps.push_back(ParseName());
    ParseSteps(path);
    if (!cursor_.at_end()) Expected("`.` or `[`", "write a key with spaces or punctuation as `['a-b']`");
    return path;
  }

 private:
  [[noreturn]] static void Refuse(const Cursor& place, std::string_view reason, std::string help = {}) {
    throw Failure(syntax::Code::kDecode, Compose("invalid JSONPath at {}: {}", place.DescribePlace(), reason),
                  std::move(help));
  }

  [[noreturn]] void Expected(std::string_view what, std::string help = {}) const {
    Refuse(cursor_, Compose("expected {}, found {}", what, cursor_.DescribeNext()), std::move(help));
  }

  bool TakeMark(char mark) {
    cursor_.SkipSpace();
    return cursor_.Take(mark);
  }

  void ExpectMark(char mark) {
    if (!TakeMark(mark)) Expected(Compose("`{}`", mark));
  }

  bool AtQuote() const { return cursor_.Peek() == '\'' || cursor_.Peek() == '"'; }
  bool AtNumber() const { return cursor_.Peek() == '-' || syntax::IsAsciiDigit(cursor_.Peek()); }

  // Paths.

  void ParseSteps(Path& path) {
    while (true) {
      if (cursor_.Take("..")) {
        path.steps.emplace_back(Descent{});
        if (IsNameByte(cursor_.Peek())) path.steps.push_back(ParseName());
      } else if (cursor_.Take(".*") || cursor_.Take('*')) {
        path.steps.emplace_back(Wildcard{});
      } else if (cursor_.Take('.')) {
        path.steps.push_back(ParseName());
      } else if (cursor_.Take('[')) {
        path.steps.push_back(ParseSelector());
        ExpectMark(']');
      } else {
        return;
      }
    }
  }

  Step ParseName() {
    const std::string_view name = cursor_.TakeWhile(IsNameByte);
    if (name.empty()) Expected("a key or `*`");
    return Members{{Value::String(std::string(name))}};
  }

  Step ParseSelector() {
    if (TakeMark('*')) return Wildcard{};
    if (cursor_.Take('?')) {
      Filter filter;
      filter.condition.push_back(ParseNested());
      return filter;
    }
    const std::optional<std::int64_t> first = ParseIndex();
    if (TakeMark(':')) {
      Slice slice;
      slice.start = first.value_or(slice.start);
      slice.end = ParseIndex().value_or(slice.end);
      if (TakeMark(':')) slice.step = ParseIndex().value_or(slice.step);
      return slice;
    }
    Members members{{first ? Value::Int(*first) : ParseKey()}};
    while (TakeMark(',')) members.keys.push_back(ParseKey());
    return members;
  }

  Value ParseKey() {
    if (const std::optional<std::int64_t> index = ParseIndex()) return Value::Int(*index);
    if (!AtQuote()) Expected("an index or a key in quotes");
    return ParseString();
  }

  // One that is too large for 64 bits is as far out of range as the largest that fits.
  std::optional<std::int64_t> ParseIndex() {
    cursor_.SkipSpace();
    if (!AtNumber()) return std::nullopt;
    const bool negative = cursor_.Take('-');
    const std::string_view digits = cursor_.TakeDigits();
    if (digits.empty()) Expected("a digit");
    constexpr std::uint64_t kLargest = std::numeric_limits<std::int64_t>::max();
    const auto index =
        static_cast<std::int64_t>(std::min(ParseUnsigned(digits, 10).value_or(kLargest), kLargest));
    return negative ? -index : index;
  }

  // Literals.

  Value ParseString() {
    const char quote = cursor_.Peek();
    cursor_.Skip(1);
    std::string bytes;
    while (true) {
      bytes += cursor_.TakeWhile([&](char byte) { return byte != quote && byte != '\\'; });
      if (cursor_.Take(quote)) return Value::String(std::move(bytes));
      if (!cursor_.Take('\\')) Expected("a closing quote");
      std::optional<char32_t> escaped = cursor_.Take('\'') ? U'\'' : cursor_.TakeJsonEscape();
      if (!escaped && cursor_.Take('x')) escaped = cursor_.TakeHex(2);
      if (!escaped) Expected("an escape such as `\\n` or `\\u00e9`");
      syntax::AppendUtf8(*escaped, bytes);
    }
  }

  // From after the opening slash.
  Value ParsePattern() {
    const Cursor start = cursor_;
    while (!cursor_.at_end() && cursor_.Peek() != '/') {
      if (!cursor_.Take("\\/") && !cursor_.Take("\\\\")) cursor_.Skip(1);
    }
    const std::string_view pattern = cursor_.Since(start.offset());
    ExpectMark('/');
    if (const std::optional<std::string> mistake = operators_.FindPatternMistake(pattern))
      Refuse(start, *mistake);
    return Value::String(std::string(pattern));
  }

  Value ParseNumber() {
    const Cursor start = cursor_;
    cursor_.Take('-');
    cursor_.TakeDigits();
    if (cursor_.Take('.')) cursor_.TakeDigits();
    if (cursor_.Take('e') || cursor_.Take('E')) {
      if (!cursor_.Take('+')) cursor_.Take('-');
      cursor_.TakeDigits();
    }
    std::optional<Value> number = ParseDecimal(cursor_.Since(start.offset()));
    if (!number) Refuse(start, "this number is malformed");
    return std::move(*number);
  }

  Value ParseScalar() {
    cursor_.SkipSpace();
    if (AtQuote()) return ParseString();
    if (AtNumber()) return ParseNumber();
    if (cursor_.Take("true")) return Value::Bool(true);
    if (cursor_.Take("false")) return Value::Bool(false);
    if (!cursor_.Take("null")) Expected("a value");
    return {};
  }

  Value ParseLiteral() {
    if (cursor_.Take('/')) return ParsePattern();
    if (!cursor_.Take('[')) return ParseScalar();
    std::vector<Value> items;
    do {
      items.push_back(ParseScalar());
    } while (TakeMark(','));
    ExpectMark(']');
    return Value::Array(std::move(items));
  }

  // Filters.

  Term ParseNested() {
    if (++depth_ > kDeepestFilter) {
      throw Failure(syntax::Code::kValueLimit, "this JSONPath nests more than 64 deep");
    }
    Term term = ParseChain(kLogic);
    --depth_;
    return term;
  }

  std::optional<Operator> TakeOperator(Level level) {
    cursor_.SkipSpace();
    for (const Spelling& spelling : kOperators) {
      if (spelling.level == level && cursor_.Take(spelling.text)) return spelling.meaning;
    }
    return std::nullopt;
  }

  Term ParseChain(Level level) {
    if (level >= kOperand) return ParseOperand();
    Term chain{.form = Form::kChain};
    while (true) {
      chain.operands.push_back(ParseChain(static_cast<Level>(level + 1)));
      const std::optional<Operator> next = TakeOperator(level);
      if (!next) break;
      chain.operators.push_back(*next);
    }
    if (chain.operators.empty()) return std::move(chain.operands.front());
    return chain;
  }

  Term ParseOperand() {
    // In this dialect `!` negates all that follows it, so `!a && b` is `!(a && b)`.
    if (TakeMark('!')) return Around(Form::kNot, ParseNested());
    if (cursor_.Take('(')) return ParseUpTo(')');
    if (cursor_.Peek() == '@' || cursor_.Peek() == '$')
      return {.form = Form::kPath, .path = ParseInnerPath()};
    if (cursor_.Take("Nothing")) return {};
    if (cursor_.Take("length(")) return Around(Form::kLength, ParseUpTo(')'));
    if (cursor_.Take("match(")) return ParsePatternCall(Operator::kMatch);
    if (cursor_.Take("search(")) return ParsePatternCall(Operator::kSearch);
    if (!cursor_.Take("count(")) return {.form = Form::kLiteral, .literal = ParseLiteral()};
    Term count{.form = Form::kCount, .path = ParseInnerPath()};
    ExpectMark(')');
    return count;
  }

  Path ParseInnerPath() {
    Path path{.from_root = TakeMark('$')};
    if (!path.from_root && !cursor_.Take('@')) Expected("a path that starts with `@` or `$`");
    ParseSteps(path);
    return path;
  }

  Term ParseUpTo(char mark) {
    Term term = ParseNested();
    ExpectMark(mark);
    return term;
  }

  Term ParsePatternCall(Operator meaning) {
    Term call = Around(Form::kChain, ParseUpTo(','));
    call.operators.push_back(meaning);
    call.operands.push_back(ParseUpTo(')'));
    return call;
  }

  static Term Around(Form form, Term operand) {
    Term term{.form = form};
    term.operands.push_back(std::move(operand));
    return term;
  }

  Cursor cursor_;
  Operators& operators_;
  int depth_ = 0;
};

}  // namespace

Path Parse(std::string_view text, Operators& operators) {
  if (text.size() > kLongestPath)
    throw Failure(syntax::Code::kValueLimit, "this JSONPath is longer than 64 KiB");
  return Parser(text, operators).ParseWhole();
}

}  // namespace oxbow::eval::json_path
