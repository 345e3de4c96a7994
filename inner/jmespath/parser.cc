#include <algorithm>
#include <utility>

#include "inner/jmespath/node.h"
#include "inner/jmespath/tokens.h"
#include "inner/refusal.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::inner::jmespath {
namespace {

// How tightly each mark binds to what is on its left.
enum class Power : std::uint8_t {
  kNone,
  kPipe,
  kOr,
  kAnd,
  kComparison,
  kSum,
  kProduct,
  kFlatten,  // A projection takes in only what binds more tightly than this.
  kStar,
  kFilter,
  kDot,
  kNot,
  kBrace,
  kBracket,
  kParenthesis,
};

Power PowerOf(const Token& token) {
  constexpr std::pair<std::string_view, Power> kPowers[] = {
      {".", Power::kDot},   {"[", Power::kBracket},        {"| =", Power::kPipe},
      {"||", Power::kOr},   {"&&", Power::kAnd},           {"== != < <= > >=", Power::kComparison},
      {"+ -", Power::kSum}, {"x / // %", Power::kProduct}, {"[]", Power::kFlatten},
      {"*", Power::kStar},  {"[?", Power::kFilter},        {"!", Power::kNot},
      {"{", Power::kBrace}, {"(", Power::kParenthesis}};
  if (token.kind != Token::Kind::kMark) return Power::kNone;
  for (const auto& [marks, power] : kPowers) {
    if (syntax::HasWord(marks, token.text)) return power;
  }
  return Power::kNone;
}

class Parser {
 public:
  Parser(std::string_view text, JmesPath::Edition edition)
      : text_(text),
        tokens_(Tokenize(text, edition)),
        is_community_(edition == JmesPath::Edition::kCommunity) {}

  Node ParseAll() {
    if (next().Is("."))
      Refuse(next().range, "invalid JMESPath: a path does not start with a dot",
             "remove it; quote a key that holds one");
    Node root = Expression(Power::kNone);
    if (next().kind != Token::Kind::kEnd) Expected("the end");
    return root;
  }

 private:
  using Kind = Node::Kind;

  const Token& next(std::size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
  }
  const Token& Take() { return tokens_[at_++]; }

  bool Take(std::string_view mark) {
    if (!next().Is(mark)) return false;
    ++at_;
    return true;
  }

  void Require(std::string_view mark) {
    if (!Take(mark)) Expected(syntax::Cite(mark));
  }

  [[noreturn]] void Expected(std::string_view wanted, std::string help = {}) const {
    const syntax::Range range = next().range;
    if (next().kind == Token::Kind::kEnd)
      RefuseAt(text_, at_ == 0 ? range : tokens_[at_ - 1].range,
               Compose("expected {}, found the end", wanted), std::move(help));
    RefuseAt(text_, range,
             Compose("expected {}, found {}", wanted, syntax::Cite(text_.substr(range.start, range.size()))),
             std::move(help));
  }

  void RequireShallow(int depth) const {
    if (depth > kDeepestSmallText)
      Refuse(
          tokens_[at_ - 1].range,
          Compose("this JMESPath is more than {} steps deep, the most that oxbow reads", kDeepestSmallText));
  }

  void Adopt(Node& parent, Node part) const {
    parent.depth = std::max(parent.depth, part.depth + 1);
    RequireShallow(parent.depth);
    parent.parts.push_back(std::move(part));
  }

  template <typename... Parts>
  Node Make(Kind kind, const Token& token, Parts... parts) const {
    Node node{.kind = kind, .range = token.range, .name = token.text, .value = token.value};
    (Adopt(node, std::move(parts)), ...);
    return node;
  }

  Node Expression(Power floor) {
    RequireShallow(++nesting_);
    Node left = Operand();
    while (PowerOf(next()) > floor) left = Extend(std::move(left));
    --nesting_;
    return left;
  }

  Node Operand() {
    const Token& token = next();
    if (token.kind == Token::Kind::kNumber)
      Expected("a key or a value", "write a number in backticks, and an index in brackets, as in items[0]");
    if (token.kind == Token::Kind::kEnd ||
        (token.kind == Token::Kind::kMark && !syntax::HasWord("@ $ * [ [] [? { ( ! & + -", token.text)))
      Expected("a key or a value");
    if (token.Is("[]") || token.Is("[?")) return Extend({});
    Take();
    if (token.kind == Token::Kind::kLiteral) return Make(Kind::kLiteral, token);
    if (token.kind == Token::Kind::kVariable) return Make(Kind::kVariable, token);
    if (token.kind == Token::Kind::kQuotedName && next().Is("("))
      Expected("the end of the quoted key", "a function's name has no quotes");
    if (token.kind == Token::Kind::kName && token.text == "let" && next().kind == Token::Kind::kVariable)
      return Let(token);
    if (token.kind != Token::Kind::kMark) return Make(Kind::kKey, token);
    if (token.Is("@")) return {};
    if (token.Is("$")) return Make(Kind::kRoot, token);
    if (token.Is("*")) return Project(Make(Kind::kValues, token, Node{}), Power::kStar);
    if (token.Is("{")) return Object(token);
    if (token.Is("&")) return Make(Kind::kReference, token, Expression(Power::kNone));
    if (token.Is("[")) {
      const bool is_index =
          next().kind == Token::Kind::kNumber || next().Is(":") || (next().Is("*") && next(1).Is("]"));
      return is_index ? Brackets(token, {}) : List(token);
    }
    if (!token.Is("(")) return Make(Kind::kUnary, token, Expression(PowerOf(token)));
    Node inside = Expression(Power::kNone);
    Require(")");
    return inside;
  }

  Node Extend(Node left) {
    if (next().Is("!") || next().Is("{") || (next().Is("*") && !is_community_)) Expected("an operator");
    if (next().Is("(") && is_community_ && left.kind != Kind::kKey) Expected("an operator");
    const Token& token = Take();
    if (token.Is(".")) {
      if (Take("*")) return Project(Make(Kind::kValues, token, std::move(left)), Power::kDot);
      return Make(Kind::kStep, token, std::move(left), AfterDot(Power::kDot));
    }
    if (token.Is("[")) return Brackets(token, std::move(left));
    if (token.Is("[]")) return Project(Make(Kind::kFlatten, token, std::move(left)), Power::kFlatten);
    if (token.Is("(")) return Call(left);
    if (token.Is("[?")) {
      Node condition = Expression(Power::kNone);
      Require("]");
      return Project(Make(Kind::kFilter, token, std::move(left), std::move(condition)), Power::kFilter);
    }
    Node right = Expression(token.Is("*") ? Power::kProduct : token.Is("=") ? Power::kNone : PowerOf(token));
    return Make(token.Is("|") ? Kind::kPipe : Kind::kBinary, token, std::move(left), std::move(right));
  }

  Node AfterDot(Power floor) {
    const Token& token = next();
    if (Take("[")) return List(token);
    if (Take("{")) return Object(token);
    if (token.kind != Token::Kind::kName && token.kind != Token::Kind::kQuotedName && !token.Is("*"))
      Expected("a key after the dot", token.kind == Token::Kind::kLiteral ? "a key takes double quotes" : "");
    return Expression(floor);
  }

  // What follows is taken of each item of `array`.
  Node Project(Node array, Power floor) {
    Node each;
    if (Take(".")) {
      each = AfterDot(floor);
    } else if (next().Is("[") || next().Is("[?")) {
      each = Expression(floor);
    } else if (PowerOf(next()) > Power::kFlatten) {
      Expected("`.` or `[`");
    }
    return Make(Kind::kProject, {}, std::move(array), std::move(each));
  }

  // After the `[` of an index, a slice or `[*]`.
  Node Brackets(const Token& opener, Node left) {
    if (Take("*")) {
      Require("]");
      return Project(std::move(left), Power::kStar);
    }
    if (next().kind != Token::Kind::kNumber && !next().Is(":"))
      Expected("an index", R"(a key follows a dot, in double quotes if need be, as in `labels."app.name"`)");
    if (!next().Is(":") && !next(1).Is(":")) {
      Node index = Make(Kind::kIndex, Take(), std::move(left));
      Require("]");
      return index;
    }
    std::vector<eval::Value> bounds(3);
    for (std::size_t bound = 0; !Take("]"); Take()) {
      if (next().kind == Token::Kind::kNumber && bound < 3) {
        bounds[bound] = next().value;
      } else if (!next().Is(":") || ++bound > (is_community_ ? 2U : 3U)) {
        Expected("`]`");
      }
    }
    Node slice = Make(Kind::kSlice, opener, std::move(left));
    slice.value = eval::Value::Array(std::move(bounds));
    return Project(std::move(slice), Power::kStar);
  }

  Node List(const Token& opener) {
    Node list = Make(Kind::kList, opener);
    do {
      Adopt(list, Expression(Power::kNone));
    } while (Take(","));
    Require("]");
    return list;
  }

  // Alloy does not insist on the commas, here or in a call.
  Node Object(const Token& opener) {
    Node object = Make(Kind::kObject, opener);
    do {
      if (next().kind != Token::Kind::kName && next().kind != Token::Kind::kQuotedName) Expected("a key");
      const Token& key = Take();
      Require(":");
      Adopt(object, Make(Kind::kNamed, key, Expression(Power::kNone)));
      if (next().kind == Token::Kind::kEnd) Expected("`}`");
    } while (Take(",") || !Take("}"));
    return object;
  }

  Node Call(const Node& function) {
    Node call{.kind = Kind::kCall, .range = function.range, .name = function.name};
    while (!Take(")")) {
      if (next().kind == Token::Kind::kEnd) Expected("`)`");
      Adopt(call, Expression(Power::kNone));
      Take(",");
    }
    return call;
  }

  Node Let(const Token& keyword) {
    Node let = Make(Kind::kLet, keyword);
    do {
      if (next().kind != Token::Kind::kVariable) Expected("a variable");
      const Token& variable = Take();
      Require("=");
      Adopt(let, Make(Kind::kNamed, variable, Expression(Power::kNone)));
    } while (Take(","));
    if (next().kind != Token::Kind::kName || next().text != "in") Expected("`in`");
    Take();
    Adopt(let, Expression(Power::kNone));
    return let;
  }

  std::string_view text_;
  std::vector<Token> tokens_;
  bool is_community_;
  std::size_t at_ = 0;
  int nesting_ = 0;
};

}  // namespace

Node ParseExpression(std::string_view text, JmesPath::Edition edition) {
  return Parser(text, edition).ParseAll();
}

}  // namespace oxbow::inner::jmespath
