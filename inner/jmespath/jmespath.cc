#include "inner/jmespath/jmespath.h"

#include <algorithm>
#include <cmath>

#include "eval/failure.h"
#include "eval/text/text.h"
#include "inner/go_values.h"
#include "inner/jmespath/functions.h"
#include "inner/jmespath/node.h"
#include "inner/jmespath/tokens.h"
#include "inner/refusal.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"

namespace oxbow::inner {
namespace jmespath {
namespace {

using eval::Kind;
using eval::Value;

bool IsTrue(const Value& value) {
  if (value.Is(Kind::kBool)) return value.as_bool();
  if (value.Is(Kind::kString)) return !value.string().empty();
  if (value.Is(Kind::kArray)) return !value.items().empty();
  return value.Is(Kind::kObject) ? !value.fields().empty() : !value.Is(Kind::kNull);
}

Value Calculate(std::string_view mark, double left, double right) {
  if (mark[0] == '<') return Value::Bool(mark == "<" ? left < right : left <= right);
  if (mark[0] == '>') return Value::Bool(mark == ">" ? left > right : left >= right);
  if (mark == "+" || mark == "-") return Value::Float(mark == "+" ? left + right : left - right);
  if (mark[0] == '/') return Value::Float(mark == "/" ? left / right : std::floor(left / right));
  return Value::Float(mark == "%" ? std::fmod(left, right) : left * right);
}

Value SliceOf(std::span<const Value> items, std::span<const Value> bounds) {
  const auto size = static_cast<std::int64_t>(items.size());
  const std::int64_t step = bounds[2].is_number() ? std::clamp(bounds[2].as_int(), -size - 1, size + 1) : 1;
  if (step == 0) throw SearchError{"the step of a slice cannot be 0"};
  const std::int64_t low = step < 0 ? -1 : 0;
  const std::int64_t high = size + low;
  const auto place = [&](const Value& bound, std::int64_t fallback) {
    return bound.is_number() ? std::clamp(bound.as_int() + (bound.as_int() < 0 ? size : 0), low, high)
                             : fallback;
  };
  const std::int64_t stop = place(bounds[1], step < 0 ? low : high);
  Value slice = Value::Array({});
  for (std::int64_t at = place(bounds[0], step < 0 ? high : low); step < 0 ? at > stop : at < stop;
       at += step)
    slice.Append(items[static_cast<std::size_t>(at)]);
  return slice;
}

// Why the call fails whatever the document is, if it does.
std::optional<Problem> CheckCall(const Node& call, JmesPath::Edition edition) {
  const Function* function = FindFunction(call.name, edition);
  if (function == nullptr) {
    const bool is_newer = FindFunction(call.name, JmesPath::Edition::kCommunity) != nullptr;
    return Problem{call.range,
                   Compose("JMESPath has no function {}{}", syntax::Cite(call.name),
                           is_newer ? " before Alloy 1.11" : ""),
                   "", std::string(syntax::NearestName(call.name, FunctionNames(edition)).value_or(""))};
  }
  if (!function->Takes(call.parts.size()))
    return Problem{call.range, Compose("`{}` cannot take {} argument{}", call.name, call.parts.size(),
                                       call.parts.size() == 1 ? "" : "s")};
  for (std::size_t at = 0; at < call.parts.size(); ++at) {
    const bool wants_reference = function->TypesAt(at) == "&";
    if (wants_reference != (call.parts[at].kind == Node::Kind::kReference))
      return Problem{call.range, Compose("argument {} of `{}` {} start with `&`", at + 1, call.name,
                                         wants_reference ? "must" : "cannot")};
  }
  return std::nullopt;
}

class Searcher {
 public:
  Searcher(const Value& root, JmesPath::Edition edition, eval::Budget& budget)
      : root_(root), edition_(edition), budget_(budget) {}

  Value Search(const Node& node, const Value& current) {
    budget_.Spend(eval::kWeightPerValue);
    switch (node.kind) {
      case Node::Kind::kCurrent:
        return current;
      case Node::Kind::kRoot:
        return root_;
      case Node::Kind::kLiteral:
        return node.value;
      case Node::Kind::kKey: {
        const Value* found = current.Is(Kind::kObject) ? current.Find(node.name) : nullptr;
        return found == nullptr ? Value() : *found;
      }
      case Node::Kind::kVariable:
        return Variable(node.name);
      case Node::Kind::kList:
      case Node::Kind::kObject:
        return current.Is(Kind::kNull) && edition_ == JmesPath::Edition::kOriginal ? Value()
                                                                                   : Collect(node, current);
      case Node::Kind::kLet:
        return Let(node, current);
      case Node::Kind::kCall:
        return Call(node, current);
      case Node::Kind::kReference:
        throw SearchError{"`&` belongs in the argument of a function"};
      case Node::Kind::kBinary:
        return Binary(node, current);
      default:
        return Derive(node, Search(node.parts[0], current));
    }
  }

 private:
  // For the kinds that work on the value of their first part.
  Value Derive(const Node& node, const Value& first) {
    const bool is_community = edition_ == JmesPath::Edition::kCommunity;
    if (node.kind == Node::Kind::kNamed) return first;
    if (node.kind == Node::Kind::kStep && first.Is(Kind::kNull) && is_community) return {};
    if (node.kind == Node::Kind::kStep || node.kind == Node::Kind::kPipe) return Search(node.parts[1], first);
    if (node.kind == Node::Kind::kUnary) {
      if (node.name == "!") return Value::Bool(!IsTrue(first));
      return first.is_number() ? Value::Float(node.name == "-" ? -first.as_double() : first.as_double())
                               : Value();
    }
    if (node.kind == Node::Kind::kValues) {
      if (!first.Is(Kind::kObject)) return {};
      Value values = Value::Array({});
      for (const eval::Field& field : first.fields()) values.Append(field.value);
      return values;
    }
    if (first.Is(Kind::kString) && is_community) {
      if (node.kind == Node::Kind::kProject && node.parts[0].kind == Node::Kind::kSlice) return first;
      if (node.kind != Node::Kind::kSlice) return {};
      const Value characters = eval::SplitText(first.string(), "", Value::String);
      budget_.Spend(characters.weight());
      return Value::String(eval::JoinText(SliceOf(characters.items(), node.value.items()).items(), ""));
    }
    return first.Is(Kind::kArray) ? DeriveFromItems(node, first.items()) : Value();
  }

  Value DeriveFromItems(const Node& node, std::span<const Value> items) {
    if (node.kind == Node::Kind::kIndex) {
      const std::int64_t at = node.value.as_int() + (node.value.as_int() < 0 ? std::ssize(items) : 0);
      return at >= 0 && at < std::ssize(items) ? items[static_cast<std::size_t>(at)] : Value();
    }
    budget_.Spend(items.size() * eval::kWeightPerValue);
    if (node.kind == Node::Kind::kSlice) return SliceOf(items, node.value.items());
    Value results = Value::Array({});
    for (const Value& item : items) {
      if (node.kind == Node::Kind::kFlatten) {
        for (const Value& inside : item.Is(Kind::kArray) ? item.items() : std::span(&item, 1))
          results.Append(inside);
      } else if (Value result = Search(node.parts[1], item); node.kind == Node::Kind::kFilter) {
        if (IsTrue(result)) results.Append(item);
      } else if (!result.Is(Kind::kNull)) {
        results.Append(std::move(result));
      }
    }
    return results;
  }

  Value Collect(const Node& node, const Value& current) {
    Value all = node.kind == Node::Kind::kList ? Value::Array({}) : Value::Object({});
    for (const Node& part : node.parts) {
      if (node.kind == Node::Kind::kList) {
        all.Append(Search(part, current));
      } else {
        all.Exchange(part.name, Search(part, current));
      }
    }
    return all;
  }

  Value Binary(const Node& node, const Value& current) {
    if (node.name == "=") throw SearchError{"`=` does not compare"};
    Value left = Search(node.parts[0], current);
    if (node.name == "||" || node.name == "&&")
      return IsTrue(left) == (node.name == "||") ? left : Search(node.parts[1], current);
    const Value right = Search(node.parts[1], current);
    budget_.Spend(std::min(left.weight(), right.weight()));
    if (node.name == "==" || node.name == "!=")
      return Value::Bool(IsDeeplyEqual(left, right) == (node.name == "=="));
    return left.is_number() && right.is_number() ? Calculate(node.name, left.as_double(), right.as_double())
                                                 : Value();
  }

  Value Variable(const std::string& name) {
    budget_.Spend(variables_.size());
    const auto found = std::find_if(variables_.rbegin(), variables_.rend(),
                                    [&](const eval::Field& variable) { return variable.key == name; });
    if (found == variables_.rend()) throw SearchError{Compose("there is no variable `${}`", name)};
    return found->value;
  }

  Value Let(const Node& node, const Value& current) {
    std::vector<eval::Field> bound;
    for (const Node& part : std::span(node.parts).first(node.parts.size() - 1))
      bound.push_back({part.name, Search(part, current)});
    variables_.insert(variables_.end(), bound.begin(), bound.end());
    Value result = Search(node.parts.back(), current);
    variables_.resize(variables_.size() - bound.size());
    return result;
  }

  Value Call(const Node& node, const Value& current) {
    if (std::optional<Problem> problem = CheckCall(node, edition_))
      throw SearchError{std::move(problem->message)};
    Arguments arguments;
    for (const Node& part : node.parts) {
      const bool is_reference = part.kind == Node::Kind::kReference;
      if (is_reference) arguments.apply = [&](const Value& item) { return Search(part.parts[0], item); };
      arguments.values.push_back(is_reference ? Value() : Search(part, current));
      budget_.Spend(arguments.values.back().weight());
    }
    Value result = CallFunction(*FindFunction(node.name, edition_), arguments);
    budget_.Spend(result.weight());
    return result;
  }

  const Value& root_;
  JmesPath::Edition edition_;
  eval::Budget& budget_;
  std::vector<eval::Field> variables_;
};

std::optional<Problem> FindSlipIn(const Node& node, std::string_view text, JmesPath::Edition edition) {
  if (node.kind == Node::Kind::kCall) {
    if (std::optional<Problem> problem = CheckCall(node, edition)) return problem;
  }
  if (node.kind == Node::Kind::kBinary && node.name == "=")
    return Problem{node.range, "`=` does not compare in JMESPath", "", "=="};
  if (node.kind == Node::Kind::kBinary && syntax::IsOneOf(node.name, {"-", "/"})) {
    const syntax::Range around = KeyAround(text, node.range.start);
    const std::string_view key = text.substr(around.start, around.size());
    // `end-start` may be meant as it is read, but those who subtract tend to leave spaces.
    if (around.start < node.range.start && around.end > node.range.end &&
        key.find_first_of(" $@") == std::string_view::npos)
      return Problem{around,
                     Compose("JMESPath reads {} as a {}, not as one key", syntax::Cite(key),
                             node.name == "-" ? "subtraction" : "division"),
                     Compose("put the key in double quotes, as {}; to calculate, put spaces around `{}`",
                             syntax::Cite(Compose("\"{}\"", key)), node.name),
                     Compose("\"{}\"", key)};
  }
  for (const Node& part : node.parts) {
    if (std::optional<Problem> problem = FindSlipIn(part, text, edition)) return problem;
  }
  return std::nullopt;
}

}  // namespace
}  // namespace jmespath

std::optional<JmesPath> JmesPath::Parse(std::string_view text, Problem& problem, Edition edition) {
  return ParseOrExplain(text, problem, [&] {
    JmesPath path;
    path.root_ = std::make_shared<jmespath::Node>(jmespath::ParseExpression(text, edition));
    path.edition_ = edition;
    return path;
  });
}

std::optional<eval::Value> JmesPath::Search(const eval::Value& document, eval::Budget& budget,
                                            std::string& why) const {
  try {
    return jmespath::Searcher(document, edition_, budget).Search(*root_, document);
  } catch (jmespath::SearchError& error) {
    why = std::move(error.why);
  } catch (const eval::Failure& failure) {
    if (failure.code == syntax::Code::kValueLimit) throw;
    why = failure.what();
  }
  return std::nullopt;
}

std::optional<Problem> JmesPath::FindSlip(std::string_view text) const {
  return jmespath::FindSlipIn(*root_, text, edition_);
}

}  // namespace oxbow::inner
