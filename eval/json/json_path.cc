#include "eval/json/json_path.h"

#include <algorithm>
#include <utility>

#include "eval/json/json_path_operators.h"
#include "eval/json/json_path_syntax.h"
#include "syntax/sizes.h"

namespace oxbow::eval {
namespace json_path {
namespace {

using Form = Term::Form;

// They point into the root.
using Matches = std::vector<const Value*>;

template <typename Visitor>
void ForEachChild(const Value& parent, Visitor visit) {
  if (parent.Is(Kind::kArray)) {
    for (const Value& item : parent.items()) visit(item);
  } else if (parent.Is(Kind::kObject)) {
    for (const Field& field : parent.fields()) visit(field.value);
  }
}

class Query {
 public:
  explicit Query(const Value& root) : root_(root) {}

  Value Run(std::string_view text) {
    std::vector<Value> items;
    for (const Value* match : Follow(Parse(text, operators_), root_)) items.push_back(*match);
    return Value::Array(std::move(items));
  }

 private:
  // Paths.

  Matches Follow(const Path& path, const Value& current) {
    Matches matches{path.from_root ? &root_ : &current};
    for (const Step& step : path.steps) {
      if (matches.empty()) break;
      const bool ends_in_descent = &step == &path.steps.back() && std::holds_alternative<Descent>(step);
      Matches next;
      for (const Value* match : matches) {
        budget_.Spend(1);
        if (ends_in_descent) {
          AddDescendants(*match, next);
          Add(*match, next);
        } else {
          std::visit([&](const auto& selector) { this->Select(selector, *match, next); }, step);
        }
      }
      matches = std::move(next);
    }
    return matches;
  }

  void Add(const Value& match, Matches& out) {
    budget_.Spend(1);
    RequireWeight(out.size() * kWeightPerValue);
    out.push_back(&match);
  }

  void AddDescendants(const Value& parent, Matches& out) {
    Select(Wildcard{}, parent, out);
    ForEachChild(parent, [&](const Value& child) { AddDescendants(child, out); });
  }

  void Select(const Members& members, const Value& parent, Matches& out) {
    for (const Value& key : members.keys) {
      budget_.Spend(key.weight() / kWeightPerValue);
      if (key.Is(Kind::kString) && parent.Is(Kind::kObject)) {
        if (const Value* member = parent.Find(key.string())) Add(*member, out);
      } else if (key.Is(Kind::kInt) && parent.Is(Kind::kArray)) {
        const std::int64_t size = std::ssize(parent.items());
        const std::int64_t index = key.as_int() + (key.as_int() < 0 ? size : 0);
        if (index >= 0 && index < size) Add(parent.items()[static_cast<std::size_t>(index)], out);
      }
    }
  }

  void Select(Wildcard, const Value& parent, Matches& out) {
    ForEachChild(parent, [&](const Value& child) { Add(child, out); });
  }

  // Children before their parent: Alloy gives the deepest matches first.
  void Select(Descent descent, const Value& parent, Matches& out) {
    ForEachChild(parent, [&](const Value& child) {
      budget_.Spend(1);
      if (child.Is(Kind::kArray) || child.Is(Kind::kObject)) Select(descent, child, out);
    });
    Add(parent, out);
  }

  void Select(const Slice& slice, const Value& parent, Matches& out) {
    if (!parent.Is(Kind::kArray) || slice.step == 0) return;
    const std::int64_t size = std::ssize(parent.items());
    const std::int64_t start = slice.start < 0 ? std::max<std::int64_t>(slice.start + size, 0) : slice.start;
    if (start >= size) return;
    const auto end = std::clamp<std::int64_t>(slice.end < 0 ? slice.end + size : slice.end, -1, size);
    const std::int64_t step = std::clamp(slice.step, -size, size);
    for (std::int64_t index = start; step > 0 ? index < end : index > end; index += step) {
      Add(parent.items()[static_cast<std::size_t>(index)], out);
    }
  }

  void Select(const Filter& filter, const Value& parent, Matches& out) {
    ForEachChild(parent, [&](const Value& child) {
      if (Holds(filter.condition.front(), child)) Add(child, out);
    });
  }

  // Filters.

  static bool IsLogic(const Term& term) {
    return term.form == Form::kChain &&
           (term.operators.front() == Operator::kOr || term.operators.front() == Operator::kAnd);
  }

  // A path alone asks whether it matches. Anything else must be true for one of its values.
  bool Holds(const Term& term, const Value& current) {
    budget_.Spend(1);
    if (term.form == Form::kPath) return !Follow(term.path, current).empty();
    if (term.form == Form::kNot) return !Holds(term.operands.front(), current);
    if (!IsLogic(term)) {
      return std::ranges::any_of(Evaluate(term, current), [](const Operand& operand) {
        return operand && operand->Is(Kind::kBool) && operand->as_bool();
      });
    }
    bool truth = Holds(term.operands.front(), current);
    for (std::size_t index = 0; index < term.operators.size(); ++index) {
      budget_.Spend(1);
      const bool is_settled = truth == (term.operators[index] == Operator::kOr);
      if (!is_settled) truth = Holds(term.operands[index + 1], current);
    }
    return truth;
  }

  // One value or more, since a path stands for each of its matches.
  std::vector<Operand> Evaluate(const Term& term, const Value& current) {
    budget_.Spend(1);
    if (term.form == Form::kNot || IsLogic(term)) return {Value::Bool(Holds(term, current))};
    if (term.form == Form::kLiteral) return {term.literal};
    if (term.form == Form::kCount) return {Value::Uint(Follow(term.path, current).size())};
    if (term.form == Form::kChain) return EvaluateChain(term, current);
    std::vector<Operand> values;
    if (term.form == Form::kPath) {
      const Matches matches = Follow(term.path, current);
      budget_.Spend(matches.size());
      for (const Value* match : matches) values.emplace_back(*match);
    } else if (term.form == Form::kLength) {
      values = Evaluate(term.operands.front(), current);
      budget_.Spend(values.size());
      for (Operand& value : values) {
        const std::optional<std::size_t> length = value ? Length(*value) : std::nullopt;
        value = length ? Operand(Value::Uint(*length)) : std::nullopt;
      }
    }
    if (values.empty()) values.emplace_back();
    return values;
  }

  std::vector<Operand> EvaluateChain(const Term& chain, const Value& current) {
    std::vector<Operand> lefts = Evaluate(chain.operands.front(), current);
    for (std::size_t index = 0; index < chain.operators.size(); ++index) {
      const std::vector<Operand> rights = Evaluate(chain.operands[index + 1], current);
      RequireWeight(syntax::CappedProduct(lefts.size() * kWeightPerValue, rights.size()));
      std::vector<Operand> results;
      results.reserve(lefts.size() * rights.size());
      for (const Operand& left : lefts) {
        for (const Operand& right : rights)
          results.push_back(operators_.Apply(chain.operators[index], left, right));
      }
      lefts = std::move(results);
    }
    return lefts;
  }

  const Value& root_;
  Budget budget_;
  Operators operators_{budget_};
};

}  // namespace
}  // namespace json_path

Value QueryJsonPath(const Value& root, std::string_view path) {
  return path.empty() ? Value::Array({}) : json_path::Query(root).Run(path);
}

}  // namespace oxbow::eval
