#include <algorithm>

#include "eval/failure.h"
#include "eval/text/text.h"
#include "inner/go_template/program.h"
#include "inner/go_template/tokens.h"
#include "inner/refusal.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"

namespace oxbow::inner::go_template {
namespace {

using syntax::Cite;

constexpr syntax::ForeignName kForeignWords[] = {
    {"endif endfor endrange endwith fi done", "end"},
    {"elif elseif elsif", "else if"},
    {"for foreach", "range"},
    {"lowercase tolowercase downcase", "ToLower"},
    {"uppercase touppercase upcase", "ToUpper"},
    {"strip", "TrimSpace"},
    {"replaceall", "replace"},
    {"length size count", "len"},
    {"sprintf format", "printf"},
    {"equal equals", "eq"},
    {"startswith", "hasPrefix"},
    {"endswith", "hasSuffix"},
    {"null none", "nil"},
    {"line", ".Entry"},
    {"value", ".Value"},
    {"entry", ".Entry"},
};

bool IsBlank(const Body& body) {
  return std::ranges::all_of(body, [](const Statement& statement) {
    return statement.kind == Statement::Kind::kText && eval::TrimWhiteSpace(statement.text).empty();
  });
}

class Parser {
 public:
  explicit Parser(std::string_view text) : tokens_(Tokenize(text)) {}

  Program ParseAll() {
    program_.body = Statements();
    if (next().kind != Token::Kind::kEnd)
      Refuse(next(1).range,
             Compose("this `{}` of the template has no `if`, `range` or `with` before it", next(1).text),
             "remove it");
    return std::move(program_);
  }

 private:
  // What the text being read can see. A `define` starts afresh.
  struct Scope {
    std::vector<std::string_view> variables = {"$"};
    bool is_in_loop = false;
    bool dot_is_data = true;
    bool dollar_is_data = true;
  };

  const Token& next(std::size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
  }
  const Token& Take() { return tokens_[at_++]; }

  bool Take(std::string_view spelling) {
    if (!next().Is(spelling)) return false;
    ++at_;
    return true;
  }

  [[noreturn]] void Expected(std::string_view wanted, std::string help = {}) const {
    Refuse(next().range,
           Compose("expected {} in the template, found {}", wanted,
                   Cite(next().kind == Token::Kind::kClose ? "}}" : next().text)),
           std::move(help));
  }

  void Close() {
    if (next().kind != Token::Kind::kClose) Expected("`}}`");
    Take();
  }

  void Deepen() {
    if (++depth_ > kDeepestSmallText)
      Refuse(next().range,
             Compose("this template nests more than {} deep, the most that oxbow reads", kDeepestSmallText));
  }

  // Up to the `{{` of an `else` or an `end`, or to the end of the text.
  Body Statements() {
    Deepen();
    Body body;
    while (next().kind != Token::Kind::kEnd &&
           !(next().kind == Token::Kind::kOpen && (next(1).Is("else") || next(1).Is("end")))) {
      const Token& token = Take();
      if (token.kind == Token::Kind::kText) {
        if (!token.text.empty()) body.push_back({.text = std::string(token.text)});
      } else if (next().Is("define") && depth_ == 1) {
        const Token& keyword = Take();
        const Token& name = TakeName();
        Close();
        Define(keyword, name);
      } else {
        body.push_back(Action());
      }
    }
    --depth_;
    return body;
  }

  // After the `{{`.
  Statement Action() {
    const Token& first = next();
    if (Take("if") || Take("with") || Take("range")) return Control(first);
    Statement statement{.kind = Statement::Kind::kAction};
    if (Take("break") || Take("continue")) {
      if (!scope_.is_in_loop)
        Refuse(first.range, Compose("the template has a `{}` outside any `range`", first.text));
      statement.kind = first.Is("break") ? Statement::Kind::kBreak : Statement::Kind::kContinue;
    } else if (Take("template") || Take("block")) {
      const Token& name = TakeName();
      statement = {.kind = Statement::Kind::kTemplate, .text = std::string(name.value.string())};
      if (first.Is("block") || next().kind != Token::Kind::kClose) statement.pipeline = Commands();
      Close();
      if (first.Is("block")) Define(first, name);
      return statement;
    } else {
      const bool is_lone_key = first.kind == Token::Kind::kField && next(1).kind == Token::Kind::kClose;
      statement.pipeline = Commands();
      if (is_lone_key && depth_ == 1) program_.keys.back().is_printed = true;
    }
    Close();
    return statement;
  }

  const Token& TakeName() {
    if (!next().value.Is(eval::Kind::kString)) Expected("a name in double quotes");
    return Take();
  }

  void Define(const Token& keyword, const Token& name) {
    Scope outer = std::exchange(scope_, {.dot_is_data = false, .dollar_is_data = false});
    Body body = Statements();
    End(keyword);
    scope_ = std::move(outer);
    Body& defined = program_.definitions[std::string(name.value.string())];
    if (IsBlank(defined)) {
      defined = std::move(body);
    } else if (!IsBlank(body)) {
      Refuse(name.range, Compose("the template defines {} twice", Cite(name.value.string())));
    }
  }

  void End(const Token& keyword) {
    if (next().kind == Token::Kind::kEnd)
      Refuse(keyword.range, Compose("this `{}` of the template is missing its `{{{{ end }}}}`", keyword.text),
             "add it where the block ends");
    Take();
    if (!Take("end")) Expected("`end`");
    Close();
  }

  Statement Control(const Token& keyword) {
    const bool is_range = keyword.Is("range");
    Statement statement{.kind = is_range           ? Statement::Kind::kRange
                                : keyword.Is("if") ? Statement::Kind::kIf
                                                   : Statement::Kind::kWith};
    const std::size_t outer_variables = scope_.variables.size();
    bool has_else = false;
    do {
      Pipeline condition = Commands(is_range);
      Close();
      const bool was_in_loop = std::exchange(scope_.is_in_loop, scope_.is_in_loop || is_range);
      const bool dot_was_data = std::exchange(scope_.dot_is_data, scope_.dot_is_data && keyword.Is("if"));
      statement.branches.push_back({std::move(condition), Statements()});
      scope_.is_in_loop = was_in_loop;
      scope_.dot_is_data = dot_was_data;
      has_else = next(1).Is("else");
      if (has_else) at_ += 2;
    } while (has_else && !is_range && Take(keyword.text));
    if (has_else) {
      Close();
      statement.otherwise = Statements();
    }
    End(keyword);
    scope_.variables.resize(outer_variables);
    return statement;
  }

  Pipeline Commands(bool is_of_range = false) {
    Pipeline pipeline;
    const bool has_pair = is_of_range && next(1).Is(",") && next(2).kind == Token::Kind::kVariable;
    const Token& sign = next(has_pair ? 3 : 1);
    if (next().kind == Token::Kind::kVariable && (sign.Is(":=") || sign.Is("="))) {
      pipeline.declares = sign.Is(":=");
      for (int left = has_pair ? 2 : 1; left > 0; --left, at_ += 2) {
        pipeline.variables.emplace_back(next().text);
        scope_.variables.push_back(next().text);
      }
    }
    do {
      pipeline.commands.push_back(ReadCommand(!pipeline.commands.empty()));
    } while (Take("|") && !AtEndOfPipeline());
    return pipeline;
  }

  bool AtEndOfPipeline() const { return next().kind == Token::Kind::kClose || next().Is(")"); }

  Command ReadCommand(bool is_piped) {
    Command command;
    command.terms.push_back(ReadTerm());
    while (!AtEndOfPipeline() && !next().Is("|")) {
      if (!next().follows_space || next().Is(","))
        Expected("a space or `}}`",
                 "arguments follow their function with spaces and no commas, as in `Replace .Value \"a\" "
                 "\"b\" -1`");
      command.terms.push_back(ReadTerm());
    }
    const Term& head = command.terms.front();
    if (is_piped && head.keys.empty() && head.kind <= Term::Kind::kDot)
      Refuse(head.range, "only a function can follow a template's `|`",
             "for a fallback, write `| default \"text\"`");
    if (head.kind == Term::Kind::kFunction && head.keys.empty()) {
      CheckCall(command, is_piped);
    } else if (head.keys.size() < (head.kind == Term::Kind::kDot ? 2U : 1U) && scope_.dot_is_data &&
               command.terms.size() > 1) {
      Slip({head.range, "this is not a function, so it takes no arguments",
            "a function comes before its arguments, as in `eq .level \"info\"`"});
    }
    return command;
  }

  void Slip(Problem problem) {
    if (!program_.slip) program_.slip = std::move(problem);
  }

  void CheckCall(Command& command, bool is_piped) {
    const Function& function = *command.terms[0].function;
    if (function.run == nullptr) return;
    const std::span<const Term> arguments = std::span(command.terms).subspan(1);
    if (std::string why = function.WhyNotWith(arguments.size() + (is_piped ? 1 : 0)); !why.empty())
      return Slip({command.terms[0].range, std::move(why), is_piped ? "the `|` supplies the last one" : ""});
    for (std::size_t at = 0; at < arguments.size(); ++at) {
      eval::Value constant = arguments[at].constant;
      if (constant.Is(eval::Kind::kNull)) continue;
      if (std::string why = function.Convert(at, constant, true); !why.empty())
        return Slip({arguments[at].range, std::move(why)});
      if (function.parameters[std::min(at, function.parameters.size() - 1)] != 'r') continue;
      try {
        command.regex = std::make_shared<eval::Regex>(constant.string());
      } catch (const eval::Failure& failure) {
        Slip({arguments[at].range, failure.what(), failure.help});
      }
    }
  }

  Term ReadTerm() {
    const Token& first = next();
    Term term = first.kind == Token::Kind::kField ? Term{.range = first.range} : ReadOperand();
    const bool takes_keys = first.kind == Token::Kind::kField || term.kind > Term::Kind::kDot;
    const bool is_data =
        term.kind == Term::Kind::kDot ? scope_.dot_is_data : term.variable == "$" && scope_.dollar_is_data;
    while (takes_keys && next().kind == Token::Kind::kField && (&next() == &first || !next().follows_space)) {
      const Token& key = Take();
      if (is_data && term.keys.empty()) program_.keys.push_back({std::string(key.text.substr(1)), key.range});
      term.keys.emplace_back(key.text.substr(1));
      term.range.end = key.range.end;
    }
    return term;
  }

  Term ReadOperand() {
    const Token& token = next();
    if (Take(".")) return {.range = token.range};
    if (Take("nil")) return {Term::Kind::kNil, token.range};
    if (Take("true") || Take("false"))
      return {Term::Kind::kConstant, token.range, eval::Value::Bool(token.Is("true"))};
    if (token.kind == Token::Kind::kConstant) return {Term::Kind::kConstant, token.range, Take().value};
    if (Take("(")) {
      Deepen();
      auto group = std::make_shared<const Pipeline>(Commands());
      --depth_;
      if (!next().Is(")")) Refuse(token.range, "this parenthesis of the template is never closed");
      return {.kind = Term::Kind::kGroup,
              .range = {token.range.start, Take().range.end},
              .group = std::move(group)};
    }
    if (token.kind == Token::Kind::kVariable) {
      if (std::ranges::find(scope_.variables, token.text) == scope_.variables.end()) RefuseVariable(token);
      return {.kind = Term::Kind::kVariable, .range = token.range, .variable = std::string(Take().text)};
    }
    if (token.kind != Token::Kind::kWord ||
        syntax::HasWord("if else end range with define template block break continue", token.text))
      Expected("a value or a function", token.Is("=") ? "to compare, write `eq A B`" : "");
    const Function* function = FindFunction(token.text);
    if (function == nullptr) RefuseFunction(token);
    return {.kind = Term::Kind::kFunction, .range = Take().range, .function = function};
  }

  [[noreturn]] void RefuseVariable(const Token& token) const {
    const std::string_view near =
        syntax::NearestName(token.text, std::span(scope_.variables).subspan(1)).value_or("");
    Refuse(token.range, Compose("the template has no variable {} here", Cite(token.text)),
           near.empty()
               ? Compose("an extracted value is `.{0}`; a variable is first set with `${0} := VALUE`",
                         token.text.substr(1))
               : "",
           std::string(near));
  }

  [[noreturn]] void RefuseFunction(const Token& token) const {
    std::string meant(syntax::Translate(token.text, kForeignWords));
    const bool stands_alone =
        !tokens_[at_ - 1].Is("|") && (next(1).kind == Token::Kind::kClose || next(1).Is("|"));
    if (meant.empty())
      meant = stands_alone ? Compose(".{}", token.text)
                           : std::string(syntax::NearestName(token.text, FunctionNames()).value_or(""));
    std::string help =
        meant.empty()
            ? "a template has the functions of Go, Sprig and Alloy; an extracted value starts with a dot"
            : "";
    Refuse(token.range, Compose("the template has no function {}", Cite(token.text)), std::move(help),
           std::move(meant));
  }

  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  int depth_ = 0;
  Scope scope_;
  Program program_;
};

}  // namespace

Program ParseProgram(std::string_view text) { return Parser(text).ParseAll(); }

}  // namespace oxbow::inner::go_template
