#include "inner/ottl/cursor.h"

#include <algorithm>
#include <vector>

#include "inner/ottl/lexer.h"
#include "syntax/strings.h"

namespace oxbow::inner::ottl {
namespace {

bool IsJoiningWord(std::string_view word) { return syntax::IsOneOf(word, {"where", "and", "or", "not"}); }

bool EndsOperand(const Token& token) {
  if (token.kind == Token::Kind::kMark) return syntax::IsOneOf(token.text, {")", "]", "}"});
  return token.kind != Token::Kind::kEnd && !IsJoiningWord(token.text);
}

// Follows the brackets, as the parser gives nothing for an unfinished text.
class PositionFinder {
 public:
  PositionFinder(Form form, int version)
      : form_(form), version_(version), is_in_condition_(form == Form::kCondition) {}

  void Take(const Token& token) {
    if (syntax::IsOneOf(token.text, {"(", "[", "{"})) {
      const Bracket::Kind kind = EndsOperand(last_)
                                     ? (token.text == "(" ? Bracket::Kind::kCall : Bracket::Kind::kOther)
                                 : token.text == "(" ? Bracket::Kind::kGroup
                                 : token.text == "[" ? Bracket::Kind::kList
                                                     : Bracket::Kind::kOther;
      open_.push_back({kind, last_.text});
    } else if (open_.empty()) {
      is_in_condition_ = is_in_condition_ || token.text == "where";
    } else if (syntax::IsOneOf(token.text, {")", "]", "}"})) {
      open_.pop_back();
    } else if (token.text == ",") {
      ++open_.back().argument;
      open_.back().argument_name = {};
    } else if (token.text == "=") {
      open_.back().argument_name = last_.text;
    }
    last_ = token;
  }

  Position Finish() const {
    using enum Position::Expects;
    if (last_.kind == Token::Kind::kOpenString) return {kText, CurrentParameter()};
    if (form_ == Form::kStatement && !is_in_condition_ && open_.empty())
      return {last_.kind == Token::Kind::kEnd ? kEditor : last_.text == ")" ? kWhere : kNothing};
    const bool joins_conditions = is_in_condition_ && std::ranges::all_of(open_, [](const Bracket& bracket) {
                                    return bracket.kind == Bracket::Kind::kGroup;
                                  });
    if (EndsOperand(last_)) return {joins_conditions ? kConnective : kNothing};
    if (last_.text == ".") return {kNothing};
    const bool starts = last_.kind != Token::Kind::kMark || last_.text == "(";
    return {joins_conditions && starts ? kCondition : kValue, CurrentParameter()};
  }

 private:
  struct Bracket {
    enum class Kind : std::uint8_t { kCall, kGroup, kList, kOther };

    Kind kind;
    std::string_view before;  // The name, for a call.
    std::size_t argument = 0;
    std::string_view argument_name;
  };

  std::optional<Parameter> CurrentParameter() const {
    const bool is_in_list = !open_.empty() && open_.back().kind == Bracket::Kind::kList;
    if (open_.size() < (is_in_list ? 2U : 1U)) return std::nullopt;
    const Bracket& call = open_[open_.size() - (is_in_list ? 2 : 1)];
    const Function* function = call.kind == Bracket::Kind::kCall ? FindFunction(call.before) : nullptr;
    if (function == nullptr) return std::nullopt;
    const std::vector<Parameter> parameters = function->Parameters(version_);
    const std::size_t index =
        call.argument_name.empty()
            ? call.argument
            : static_cast<std::size_t>(std::ranges::find(parameters, call.argument_name, &Parameter::name) -
                                       parameters.begin());
    return index < parameters.size() ? std::optional(parameters[index]) : std::nullopt;
  }

  Form form_;
  int version_;
  bool is_in_condition_;
  Token last_;
  std::vector<Bracket> open_;
};

}  // namespace

Position PositionAfter(std::string_view before, Form form, int version) {
  PositionFinder finder(form, version);
  for (Token token = TokenAt(before, 0); token.kind != Token::Kind::kEnd;
       token = TokenAt(before, token.range.end))
    finder.Take(token);
  return finder.Finish();
}

}  // namespace oxbow::inner::ottl
