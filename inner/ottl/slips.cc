#include "inner/ottl/slips.h"

#include <vector>

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"
#include "syntax/unicode.h"

namespace oxbow::inner::ottl {
namespace {

constexpr std::string_view kBrackets = "()[]{}";

struct Slip {
  std::string_view tokens;  // In lower case.
  bool only_after_value;
  std::string_view meant;
  std::string_view help;
};

constexpr Slip kSlips[] = {
    {"&& & and", true, "and"},
    {"|| | or", true, "or"},
    {"!", false, "not "},
    {"<>", true, "!="},
    {"= is eq", true, "", "compare with `==`, and assign with `set(path, value)`"},
    {"where if when", true, "where"},
    {"=~ !~ ~ matches like contains", true, "", R"(match a pattern with `IsMatch(value, "pattern")`)"},
    {"in", true, "", "compare with each value and join the comparisons with `or`"},
    {";", false, "", "give each statement a string of its own, with nothing after it"},
    {"// #", false, "", "OTTL has no comments: put yours outside the string"},
    {"%", true, "", "OTTL's only arithmetic is `+`, `-`, `*` and `/`"},
    {"=>", false, "", "Alloy does not turn on OTTL's lambdas"},
    {"' `", false, "", "OTTL's strings take double quotes"},
    {"\\", false, "", "between backticks, a quote needs no backslash; between double quotes, just one"},
    {"$", false, "", "Alloy expands no variables in a string: add `sys.env(\"NAME\")` to it with `+`"},
};

}  // namespace

Finding ExplainToken(const Token& token, std::string_view expected, bool follows_value) {
  if (token.kind == Token::Kind::kOpenString)
    return {Fault::kUnbalanced,
            {syntax::Range::At(token.range.start, 1), "a string is missing its closing quote"}};
  if (token.text == "'")
    return {Fault::kUnbalanced, {token.range, "a string needs double quotes, not single ones"}};
  const bool is_at_end = token.kind == Token::Kind::kEnd;
  Problem problem{token.range, Compose("expected {}, found {}", expected,
                                       is_at_end           ? "the end"
                                       : token.text == "`" ? "a backtick"
                                                           : syntax::Cite(token.text))};
  if (is_at_end) return {Fault::kSyntax, std::move(problem)};
  for (const Slip& slip : kSlips) {
    if ((slip.only_after_value && !follows_value) || token.text == slip.meant ||
        !syntax::HasWord(slip.tokens, syntax::InLowerCase(token.text)))
      continue;
    problem.help = slip.help;
    problem.suggestion = slip.meant;
  }
  if (const syntax::Lookalike* lookalike =
          syntax::FindLookalike(syntax::FirstCharacter(token.text).code_point))
    problem.help = Compose("this is not ASCII, but the character named {}: type it again", lookalike->name);
  return {Fault::kSyntax, std::move(problem)};
}

Finding ExplainBracket(const Token& bracket) {
  constexpr std::string_view kNouns[] = {"parenthesis", "bracket", "brace"};
  const std::size_t index = kBrackets.find(bracket.text);
  return {Fault::kUnbalanced,
          {bracket.range, Compose("the {} `{}` {}", kNouns[index / 2], bracket.text,
                                  index % 2 == 0 ? "is never closed" : "was never opened")}};
}

std::optional<Finding> FindUnclosedBracket(std::string_view text, std::size_t offset) {
  std::vector<Token> open;
  for (Token token = TokenAt(text, 0); token.kind != Token::Kind::kEnd;
       token = TokenAt(text, token.range.end)) {
    // After one of these, it is not known what is inside a string.
    if (token.kind == Token::Kind::kOpenString || syntax::IsOneOf(token.text[0], "\\'`$#") ||
        token.text == "//")
      return std::nullopt;
    const std::size_t index = kBrackets.find(token.text[0]);
    if (index == std::string_view::npos) continue;
    if (index % 2 == 0) {
      open.push_back(token);
    } else if (open.empty() || open.back().text[0] != kBrackets[index - 1]) {
      break;
    } else {
      open.pop_back();
    }
  }
  return !open.empty() && open.back().range.start <= offset ? std::optional(ExplainBracket(open.back()))
                                                            : std::nullopt;
}

std::optional<Finding> FindSecondQuotes(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  const std::size_t last = text.find_last_not_of(" \t\r\n");
  if (first == last || text[first] != text[last] || !syntax::IsOneOf(text[first], "`'\""))
    return std::nullopt;
  // `"a" == "b"` starts and ends with a quote too, but no call, key or operator comes before its second one.
  const std::string_view start = text.substr(first + 1, text.find(text[first], first + 1) - first - 1);
  if (start.find_first_of("([=<>") == std::string_view::npos) return std::nullopt;
  return Finding{Fault::kSyntax,
                 {syntax::Range::At(first, 1),
                  Compose("the text is quoted twice: it has {} inside the string",
                          text[first] == '`' ? "backticks" : "more quotes"),
                  "keep one pair of backticks or double quotes, and remove the other"}};
}

bool IsNameOfAlloy(std::string_view name) {
  const std::size_t dot = name.find('.');
  if (dot == std::string_view::npos) return name == "env";
  return syntax::HasWord("sys string encoding convert array file constants argument local remote",
                         name.substr(0, dot));
}

std::string_view LiteralMeantBy(std::string_view word) {
  constexpr syntax::ForeignName kLiterals[] = {
      {"nil null none", "nil"}, {"true", "true"}, {"false", "false"}};
  return syntax::Translate(word, kLiterals);
}

}  // namespace oxbow::inner::ottl
