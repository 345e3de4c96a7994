// The rows of the library that steer evaluation.
#include "eval/bloblang/call.h"
#include "eval/bloblang/machine.h"
#include "eval/bloblang/mapping.h"
#include "eval/bloblang/operators.h"
#include "syntax/compose.h"
#include "syntax/line_index.h"
#include "syntax/sizes.h"

namespace oxbow::eval::bloblang {
namespace {

Result RunCatch(const Call& call) {
  return call.outcome() ? call.outcome() : call.Query(0, call.outcome().message());
}

Result RunOr(const Call& call) { return IsAbsent(call.outcome()) ? call.Query(0) : call.outcome(); }

Result RunApply(const Call& call) {
  call.budget().Spend(call[0].weight());
  return call.machine().Apply(call.String(0), {&call.target(), &call.context()});
}

Result RunVar(const Call& call) {
  call.budget().Spend(call[0].weight());
  return call.machine().Variable(call.String(0));
}

Result EvaluateTargetFrom(const Call& call, std::size_t index) {
  return call.machine().EvaluateFrom(index, *call.site().arguments[call.site().deferred_target()],
                                     call.context());
}

// An index before the first wraps round to one that no batch has.
Result RunFrom(const Call& call) {
  const std::int64_t index = call.Integer(0);
  const auto size = static_cast<std::int64_t>(call.batch_size());
  return EvaluateTargetFrom(call, syntax::CappedSize(index < 0 ? index + size : index));
}

Result RunFromAll(const Call& call) {
  std::vector<Value> values;
  for (std::size_t index = 0; index < call.batch_size(); ++index) {
    Result value = EvaluateTargetFrom(call, index);
    if (!value) return value;
    values.push_back(*std::move(value));
  }
  return Value::Array(std::move(values));
}

Result PrepareInnerMapping(const Call& call) {
  const World nothing_readable;
  const syntax::Source source(call.String(0));
  syntax::Diagnostics problems;
  const Program& outer = *call.site().program;
  // Its warnings would be lost, so an unknown name is an error.
  const Purpose purpose = outer.vocabulary.dialect == Dialect::kUnknown ? Purpose::kRun : outer.purpose;
  std::optional<Mapping> mapping = Mapping::Load(source,
                                                 {.world = &nothing_readable,
                                                  .operators = outer.operators,
                                                  .purpose = purpose,
                                                  .vocabulary = outer.vocabulary},
                                                 problems);
  if (mapping) return Prepared(std::make_shared<Mapping>(std::move(*mapping)));
  const syntax::Position at = syntax::LineIndex(source.text()).PositionOf(problems.front().range.start);
  return Fail(
      Compose("invalid mapping at line {}, column {}: {}", at.line, at.column, problems.front().message));
}

constexpr Builtin kControlRows[] = {
    {.name = "apply",
     .takes = {{{"mapping", Takes::kString}}},
     .cost = Cost::kConstant,
     .summary = "Runs the named `map` with the target as `this`, and gives its `root`.",
     .example = {"map twice { root = this * 2 }\nroot = 21.apply(\"twice\")", "42"},
     .run = RunApply},
    {.name = "bloblang",
     .takes = {{{"mapping", Takes::kString}}},
     .cost = Cost::kConstant,
     .summary = "Runs a mapping, given as text, on the target. It sees no message, file or environment.",
     .example = {"root = this.data.bloblang(this.rule)", "3",
                 R"({"data":{"n":2},"rule":"root = this.n + 1"})"},
     .prepare = PrepareInnerMapping,
     .run =
         [](const Call& call) {
           return call.machine().RunConfined(call.Prepared<Mapping>().program(), call.target());
         }},
    {.name = "catch",
     .takes = {{{"fallback", Takes::kQuery}}},
     .cost = Cost::kConstant,
     .recovers = true,
     .summary = "The target, or `fallback` if the target fails. The error's text is the fallback's context.",
     .example = {R"(root = throw("no price").catch(why -> "skipped: " + why))", R"("skipped: no price")"},
     .run = RunCatch},
    {.name = "deleted",
     .form = Form::kFunction,
     .is_constant = true,
     .summary = "Removes what it is assigned to: a field, an element, a variable, metadata or the message.",
     .example = {"root = this\nroot.password = deleted()", R"({"user":"ann"})",
                 R"({"user":"ann","password":"x"})"},
     .run = [](const Call&) -> Result { return Value::Delete(); }},
    {.name = "from",
     .takes = {{{"index", Takes::kInteger}}},
     .cost = Cost::kConstant,
     .defers_target = true,
     .summary = "The target as another message of the batch sees it.",
     .example = {R"(root = json("id").from(0))", "7", R"({"id":7})"},
     .run = RunFrom},
    {.name = "from_all",
     .cost = Cost::kConstant,
     .defers_target = true,
     .summary = "The target as each message of the batch sees it, in an array.",
     .example = {R"(root = json("id").from_all())", "[7]", R"({"id":7})"},
     .run = RunFromAll},
    {.name = "map",
     .takes = {{{"query", Takes::kQuery}}},
     .cost = Cost::kConstant,
     .summary = "Evaluates `query` with the target as its context, as `.(query)` does.",
     .example = {"root = 20.map(n -> n + 1)", "21"},
     .run = [](const Call& call) { return call.Query(0, call.target()); }},
    {.name = "nothing",
     .form = Form::kFunction,
     .is_constant = true,
     .summary = "Makes the statement that it is assigned in do nothing.",
     .example = {"root.a = 1\nroot.a = nothing()", R"({"a":1})"},
     .run = [](const Call&) -> Result { return Value::Nothing(); }},
    {.name = "or",
     .takes = {{{"fallback", Takes::kQuery}}},
     .cost = Cost::kConstant,
     .recovers = true,
     .summary = "The target, or `fallback` if the target fails or is null, as `|` does.",
     .example = {R"(root = this.nickname.or("none"))", R"("none")"},
     .run = RunOr},
    {.name = "var",
     .form = Form::kFunction,
     .takes = {{{"name", Takes::kString}}},
     .cost = Cost::kConstant,
     .summary = "The variable of that name, as `$name` is.",
     .example = {"let limit = 5\nroot = var(\"limit\")", "5"},
     .run = RunVar},
};

}  // namespace

std::span<const Builtin> ControlBuiltins() { return kControlRows; }

}  // namespace oxbow::eval::bloblang
