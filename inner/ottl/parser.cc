// A `(` may open a condition or arithmetic. So as never to go back, both are parsed as one kind of
// expression, and each place then requires the kind that it takes.
#include "inner/ottl/parser.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "eval/text/number_literals.h"
#include "eval/text/reading.h"
#include "inner/ottl/functions.h"
#include "inner/ottl/lexer.h"
#include "inner/ottl/slips.h"
#include "syntax/compose.h"
#include "syntax/escapes.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::inner::ottl {
namespace {

using syntax::Cite;
using syntax::Range;

struct Refusal {
  Finding finding;
};

[[noreturn]] void Refuse(Range range, std::string message, std::string help = {},
                         std::string suggestion = {}) {
  throw Refusal{{Fault::kSyntax, {range, std::move(message), std::move(help), std::move(suggestion)}}};
}

bool IsCapital(char byte) { return byte >= 'A' && byte <= 'Z'; }

const Node& WithoutParentheses(const Node& node) {
  return node.Is(Kind::kGroup) ? WithoutParentheses(node.children[0]) : node;
}

bool IsLogic(const Node& node) {
  return node.Is(Kind::kOr) || node.Is(Kind::kAnd) || node.Is(Kind::kNot) || node.Is(Kind::kComparison);
}

Node AsOperand(Node node) {
  const Node& content = WithoutParentheses(node);
  if (IsLogic(content))
    Refuse(content.range, "a condition cannot be used as a value",
           "put it after `where`, in a statement of its own");
  if (content.IsLiteral(eval::Kind::kString))
    Refuse(content.range, "a string cannot be part of arithmetic, or be put in parentheses",
           R"(join strings with `Concat([a, b], "")`)");
  const bool is_other = content.Is(Kind::kList) || content.Is(Kind::kMap) || content.Is(Kind::kEnum) ||
                        content.Is(Kind::kFunctionName);
  if (is_other || (content.Is(Kind::kLiteral) && !content.value.is_number()))
    Refuse(content.range,
           "only numbers, paths and calls can be part of arithmetic, or be put in parentheses");
  return node;
}

Node AsValue(Node node) { return node.Is(Kind::kGroup) || IsLogic(node) ? AsOperand(std::move(node)) : node; }

eval::Value ReadString(const Token& token) {
  const std::string_view content = syntax::Unquoted(token.text);
  for (std::size_t at = 0; (at = content.find('\\', at)) != std::string_view::npos;) {
    const syntax::Escape escape = syntax::ReadEscape(content.substr(at));
    if (!escape.valid()) {
      const std::size_t size =
          std::max<std::size_t>(escape.size, 1U + syntax::FirstCharacter(content.substr(at + 1)).size);
      Refuse(Range::At(token.range.start + 1 + at, size),
             Compose("{} is not an escape of OTTL's strings", Cite(content.substr(at, size))),
             "for a backslash in a pattern, write two between backticks, or four between double quotes");
    }
    at += escape.size;
  }
  return eval::Value::String(syntax::Unescape(content));
}

eval::Value ReadNumber(const Token& token) {
  if (token.kind == Token::Kind::kFloat) {
    const std::optional<double> number = eval::ParseFloatLiteral(token.text);
    if (!number) Refuse(token.range, "this number is too large");
    return eval::Value::Float(*number);
  }
  const std::optional<eval::Value> number = eval::ParseIntegerLiteral(token.text);
  if (number && number->Is(eval::Kind::kInt)) return *number;
  if (token.text[0] == '0')
    Refuse(token.range, "a leading zero makes a number octal, which this is not", "remove the zero");
  Refuse(token.range, "this integer does not fit 64 bits", "add `.0` to make it a float");
}

eval::Value ReadBytes(const Token& token) {
  if (token.text.size() % 2 != 0) Refuse(token.range, "bytes need an even number of hexadecimal digits");
  eval::Cursor cursor(token.text.substr(2));
  std::string bytes;
  while (const std::optional<std::uint32_t> byte = cursor.TakeHex(2)) bytes += static_cast<char>(*byte);
  return eval::Value::Bytes(std::move(bytes));
}

class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text), next_(TokenAt(text, 0)) {}

  Node Whole(Form form) {
    if (next_.kind == Token::Kind::kEnd) Refuse(next_.range, "there is no text", "remove this string");
    if (form == Form::kCondition && At("where"))
      Refuse(next_.range, "`where` belongs only in a statement", "remove it");
    Node whole = form == Form::kStatement   ? Statement()
                 : form == Form::kCondition ? AsCondition(Expression())
                                            : AsValue(Expression());
    const bool lacks_where = form == Form::kStatement && whole.children.size() == 1;
    if (next_.kind != Token::Kind::kEnd)
      Unexpected(lacks_where            ? "`where` or the end"
                 : form == Form::kValue ? "the end"
                                        : "`and`, `or` or the end");
    return whole;
  }

 private:
  bool At(std::string_view text) const { return next_.text == text; }
  Token AfterNext() const { return TokenAt(text_, next_.range.end); }

  Token Take() {
    last_ = std::exchange(next_, AfterNext());
    return last_;
  }

  bool Take(std::string_view text) {
    if (!At(text)) return false;
    Take();
    return true;
  }

  [[noreturn]] void Unexpected(std::string_view expected, bool follows_value = true) const {
    if (next_.kind == Token::Kind::kEnd && !open_.empty()) NeverClosed();
    if (open_.empty() && syntax::IsOneOf(next_.text, {")", "]", "}"})) throw Refusal{ExplainBracket(next_)};
    throw Refusal{ExplainToken(next_, expected, follows_value)};
  }

  [[noreturn]] void NeverClosed() const { throw Refusal{ExplainBracket(open_.back())}; }

  void Open() {
    if (open_.size() == kMaxDepth)
      throw Refusal{{Fault::kLimit, {next_.range, Compose("brackets nest more than {} deep", kMaxDepth)}}};
    open_.push_back(Take());
  }

  void Close(std::string_view closer, std::string_view expected) {
    if (!At(closer) && syntax::IsOneOf(next_.text, {")", "]", "}", "where"})) NeverClosed();
    if (!Take(closer)) Unexpected(expected);
    open_.pop_back();
  }

  // A node that starts with the next token, or with `first`. `Ended` gives it its end.
  Node Begin(Kind kind) const { return {kind, next_.range, next_.range}; }
  static Node Around(Kind kind, Node first) {
    Node node{kind, first.range};
    node.children.push_back(std::move(first));
    return node;
  }
  Node Ended(Node node) const {
    node.range.end = last_.range.end;
    return node;
  }

  Node AsCondition(Node node) const {
    const Node& content = WithoutParentheses(node);
    if (IsLogic(content) || content.Is(Kind::kCall) || content.Is(Kind::kIndexed) ||
        content.IsLiteral(eval::Kind::kBool))
      return node;
    // What stopped the expression is the likelier mistake.
    if (next_.kind != Token::Kind::kEnd && !syntax::IsOneOf(next_.text, {")", "and", "or"}))
      Unexpected("a comparison such as `==`");
    const std::string_view written = text_.substr(content.range.start, content.range.size());
    const std::string_view meant = LiteralMeantBy(written);
    const bool means_bool = !meant.empty() && meant != "nil";
    Refuse(content.range, Compose("{} alone is not a condition", Cite(written)),
           means_bool ? "" : "compare it, as with `== true` or `!= nil`",
           std::string(means_bool ? meant : ""));
  }

  Node Statement() {
    if (next_.kind != Token::Kind::kWord) Unexpected("an editor such as `set`", false);
    Node call = FunctionName();
    if (!At("(")) RefuseAsStatement(call);
    if (IsCapital(call.name[0])) {
      const std::string lower = syntax::InLowerCase(call.name);
      if (FindFunction(lower) != nullptr)
        Refuse(call.name_range, "an editor's name is in lower case", "", lower);
      Refuse(call.name_range,
             Compose("{} is a converter's name, and only an editor can start a statement", Cite(call.name)),
             "store a converter's result with `set(path, ...)`");
    }
    Node statement = Around(Kind::kStatement, Arguments(std::move(call)));
    if (Take("where")) statement.children.push_back(AsCondition(Expression()));
    return Ended(std::move(statement));
  }

  [[noreturn]] void RefuseAsStatement(const Node& word) const {
    if (FindFunction(word.name) != nullptr) Unexpected("`(`", false);
    Refuse(word.range, Compose("expected a call of an editor, found {}", Cite(word.name)),
           "a statement has the form `set(path, value)`, and may end with `where` and a condition");
  }

  // Takes a word. White space may stand anywhere in a function's name.
  Node FunctionName() {
    constexpr std::size_t kLongestName = 64;
    Node node = Begin(Kind::kCall);
    node.name = Take().text;
    std::string joined = node.name;
    Token token = next_;
    for (; token.kind == Token::Kind::kWord && joined.size() < kLongestName;
         token = TokenAt(text_, token.range.end))
      joined += token.text;
    if (joined == node.name || token.text != "(" || FindFunction(joined) == nullptr) return node;
    while (!At("(")) Take();
    node.name = std::move(joined);
    node.name_range.end = last_.range.end;
    return node;
  }

  Node Arguments(Node call) {
    Open();
    if (!At(")")) {
      do call.children.push_back(Argument());
      while (Take(","));
    }
    Close(")", "`,` or `)`");
    return Ended(std::move(call));
  }

  Node Argument() {
    if (next_.kind != Token::Kind::kWord || IsCapital(next_.text[0]) || AfterNext().text != "=")
      return AsValue(Expression());
    Node entry = Begin(Kind::kEntry);
    entry.name = Take().text;
    Take();
    entry.children.push_back(AsValue(Expression()));
    return Ended(std::move(entry));
  }

  Node Expression() { return Logic(Kind::kOr, "or", &Parser::Conjunction); }
  Node Conjunction() { return Logic(Kind::kAnd, "and", &Parser::Term); }

  Node Logic(Kind kind, std::string_view word, Node (Parser::*part)()) {
    Node first = (this->*part)();
    if (!At(word)) return first;
    Node node = Around(kind, AsCondition(std::move(first)));
    while (Take(word)) node.children.push_back(AsCondition((this->*part)()));
    return Ended(std::move(node));
  }

  Node Term() {
    Node negation = Begin(Kind::kNot);
    if (!Take("not")) return Comparison();
    negation.children.push_back(AsCondition(Comparison()));
    return Ended(std::move(negation));
  }

  Node Comparison() {
    Node left = Sum();
    if (!syntax::IsOneOf(next_.text, {"==", "!=", "<", "<=", ">", ">="})) return left;
    Node node = Around(Kind::kComparison, AsValue(std::move(left)));
    node.name_range = next_.range;
    node.name = Take().text;
    node.children.push_back(AsValue(Sum()));
    return Ended(std::move(node));
  }

  Node Sum() { return Arithmetic("+", "-", &Parser::Product); }
  Node Product() { return Arithmetic("*", "/", &Parser::Signed); }

  Node Arithmetic(std::string_view one, std::string_view other, Node (Parser::*part)()) {
    Node first = (this->*part)();
    if (!At(one) && !At(other)) return first;
    Node node = Around(Kind::kArithmetic, AsOperand(std::move(first)));
    while (At(one) || At(other)) {
      node.name += Take().text;
      node.children.push_back(AsOperand((this->*part)()));
    }
    return Ended(std::move(node));
  }

  Node Signed() {
    if (!At("+") && !At("-")) return Primary();
    Node node = Begin(Kind::kSigned);
    node.name = Take().text;
    node.children.push_back(AsOperand(Primary()));
    return Ended(std::move(node));
  }

  Node Primary() {
    if (At("(")) return Group();
    if (At("[")) return List();
    if (At("{")) return Map();
    if (At("nil")) return Literal({});
    if (At("true") || At("false")) return Literal(eval::Value::Bool(At("true")));
    if (next_.kind == Token::Kind::kString) return Literal(ReadString(next_));
    if (next_.kind == Token::Kind::kBytes) return Literal(ReadBytes(next_));
    if (next_.kind == Token::Kind::kInt || next_.kind == Token::Kind::kFloat) return Number();
    if (next_.kind != Token::Kind::kWord || At("and") || At("or") || At("not")) {
      if (last_.text == "," && (At(")") || At("]")))
        Refuse(last_.range, "no comma may follow the last value", "remove it");
      Unexpected("a value", false);
    }
    return IsCapital(next_.text[0]) ? Converter() : Path();
  }

  Node Literal(eval::Value value) {
    Node node = Begin(Kind::kLiteral);
    node.value = std::move(value);
    Take();
    return node;
  }

  Node Number() {
    Node number = Literal(ReadNumber(next_));
    if (next_.kind != Token::Kind::kWord || next_.range.start != number.range.end || At("and") || At("or"))
      return number;
    Refuse({number.range.start, next_.range.end},
           Compose("{} is not a number", Cite(std::string(last_.text).append(next_.text))),
           syntax::LowerCaseOf(next_.text[0]) == 'e' ? "an exponent needs a point before it, as in `1.0e3`"
                                                     : R"(a duration is written as in `Duration("5s")`)");
  }

  Node Group() {
    Node group = Begin(Kind::kGroup);
    Open();
    group.children.push_back(Expression());
    Close(")", "`)`");
    return Ended(std::move(group));
  }

  // Commas may be left out up to the first one.
  Node List() {
    Node list = Begin(Kind::kList);
    Open();
    while (!syntax::IsOneOf(next_.text, {"]", ",", ")", ""})) list.children.push_back(AsValue(Expression()));
    while (Take(",")) list.children.push_back(AsValue(Expression()));
    Close("]", "`,` or `]`");
    return Ended(std::move(list));
  }

  Node Map() {
    Node map = Begin(Kind::kMap);
    Open();
    while (next_.kind == Token::Kind::kString) {
      Node entry = Begin(Kind::kEntry);
      entry.name = ReadString(Take()).string();
      if (!Take(":")) Unexpected("`:`", false);
      entry.children.push_back(AsValue(Expression()));
      map.children.push_back(Ended(std::move(entry)));
      Take(",");
    }
    Close("}", "a key in double quotes or `}`");
    return Ended(std::move(map));
  }

  Node Converter() {
    Node node = FunctionName();
    if (!At("(")) {
      const bool has_lower_case = std::ranges::any_of(node.name, [](char byte) { return byte >= 'a'; });
      node.kind = has_lower_case ? Kind::kFunctionName : Kind::kEnum;
      return node;
    }
    node = Arguments(std::move(node));
    return At("[") ? WithKeys(Around(Kind::kIndexed, std::move(node))) : node;
  }

  Node Path() {
    Node path = Begin(Kind::kPath);
    do {
      if (next_.kind != Token::Kind::kWord) Unexpected("a field's name", false);
      Node field = Begin(Kind::kField);
      field.name = Take().text;
      path.children.push_back(WithKeys(std::move(field)));
    } while (Take("."));
    path = Ended(std::move(path));
    if (At("(") && last_.kind == Token::Kind::kWord) RefuseAsConverter(path.range);
    return path;
  }

  [[noreturn]] void RefuseAsConverter(Range range) const {
    const std::string_view name = text_.substr(range.start, range.size());
    if (IsNameOfAlloy(name)) {
      Refuse(range,
             Compose("{} is Alloy's function, and Alloy evaluates nothing inside a string", Cite(name)),
             std::string(kHowToUseAlloysValue));
    }
    if (FindFunction(name) != nullptr) {
      Refuse(range, Compose("{} is an editor, which can only start a statement", Cite(name)),
             "a value or a condition can call only converters, whose names start with a capital");
    }
    Refuse(range, Compose("{} is not a converter, as their names start with a capital", Cite(name)), "",
           std::string(NearestFunction(name, true)));
  }

  Node WithKeys(Node node) {
    while (At("[")) {
      Open();
      const bool is_int = next_.kind == Token::Kind::kInt;
      if (is_int && syntax::IsOneOf(AfterNext().text, {"+", "-", "*", "/"}))
        Refuse(AfterNext().range, "a key that starts with an integer must end there",
               "put the key in parentheses");
      Node key = Expression();
      const bool is_scalar = key.Is(Kind::kLiteral) || key.Is(Kind::kEnum) || key.Is(Kind::kFunctionName);
      if (is_scalar && !key.value.is_number() && !key.IsLiteral(eval::Kind::kString))
        Refuse(key.range, "a key is a string, a number, a path or a call", "put a name in double quotes");
      node.children.push_back(is_scalar ? std::move(key) : AsOperand(std::move(key)));
      Close("]", "`]`");
    }
    return Ended(std::move(node));
  }

  std::string_view text_;
  Token last_;
  Token next_;
  std::vector<Token> open_;
};

}  // namespace

std::optional<Node> Parse(std::string_view text, Form form, Finding& finding) {
  if (text.size() > kMaxSize) {
    finding = {Fault::kLimit,
               {Range::At(0, 1), Compose("there is more than {} MiB of text", kMaxSize >> 20)}};
    return std::nullopt;
  }
  try {
    return Parser(text).Whole(form);
  } catch (Refusal& refusal) {
    std::optional<Finding> cause = FindSecondQuotes(text);
    if (!cause && refusal.finding.fault == Fault::kSyntax)
      cause = FindUnclosedBracket(text, refusal.finding.problem.range.start);
    finding = cause.value_or(std::move(refusal.finding));
    return std::nullopt;
  }
}

}  // namespace oxbow::inner::ottl
