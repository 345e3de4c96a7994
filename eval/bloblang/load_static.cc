// The calls that Benthos runs while it loads a mapping.
#include <algorithm>

#include "eval/bloblang/config_variables.h"
#include "eval/bloblang/loader.h"
#include "eval/bloblang/machine.h"
#include "eval/bloblang/operators.h"
#include "syntax/compose.h"
#include "syntax/paths.h"
#include "syntax/quoting.h"

namespace oxbow::eval::bloblang {
namespace {

bool IsUncached(const CallSite& site) {
  return site.row->parameter(1).name == "no_cache" && site.settled[1].Is(Kind::kBool) &&
         site.settled[1].as_bool();
}

struct MayBeConstantVisitor {
  static bool IfPresent(const Expression* part) { return part == nullptr || MayBeConstant(*part); }

  bool operator()(const Constant& /*constant*/) const { return true; }
  bool operator()(const Unloadable& /*unknown*/) const { return true; }
  bool operator()(const CallSite& site) const {
    return site.row->is_static && !IsUncached(site) && std::ranges::all_of(site.arguments, IfPresent);
  }
  bool operator()(const Chain& chain) const {
    return MayBeConstant(*chain.operand) && std::ranges::all_of(chain.steps, [&](const Chain::Step& step) {
             return std::holds_alternative<CallSite>(step) && (*this)(std::get<CallSite>(step));
           });
  }
  bool operator()(const Operation& operation) const {
    return MayBeConstant(*operation.first) &&
           std::ranges::all_of(operation.steps, [](const Operation::Step& step) {
             return !ShortCircuits(step.kind) && MayBeConstant(*step.operand);
           });
  }
  // Collections are no use to a parameter that must be constant.
  bool operator()(const auto& /*other*/) const { return false; }
};

}  // namespace

bool MayBeConstant(const Expression& expression) {
  return std::visit(MayBeConstantVisitor(), expression.form);
}

bool Loader::IsUnknown(syntax::Range range) const {
  return importer_ == nullptr && Overlaps(options_.unknowns, range);
}

// The static functions read the environment and files, which may be others where the mapping runs.
Expression* Loader::CheckStaticFunction(const CallSite& site, syntax::Range whole) {
  const std::string_view name = site.settled.front().string();
  if (site.row->name == "env") {
    std::optional<std::string> given = options_.world->Environment(name);
    return given && !given->empty() ? Make(whole, Constant{Value::String(std::move(*given))}) : nullptr;
  }
  if (syntax::RootOf(syntax::WithSlashes(name)).empty() && !options_.world->ReadFile(std::string(name)) &&
      !options_.world->ReadFile(PathBeside(file_.path, name))) {
    Report(syntax::Diagnostic(syntax::Code::kImport, site.arguments.front()->site.range,
                              Compose("cannot read {}", syntax::Cite(name)))
               .Help("Benthos reads it on loading, and does not start without it")
               .AsWarning());
  }
  return nullptr;
}

Expression* Loader::RunStatic(const Expression* target, const CallSite& site, syntax::Range whole) {
  if (!site.row->is_static || !site.is_settled || IsUncached(site)) return nullptr;
  if (target != nullptr ? target->constant() == nullptr : options_.world == nullptr) return nullptr;
  if (target == nullptr && options_.purpose == Purpose::kCheck) return CheckStaticFunction(site, whole);

  const World nowhere;
  Machine machine(program_, options_.world != nullptr ? *options_.world : nowhere, {});
  const Expression call =
      target != nullptr ? Expression{At(whole), Chain{target, {site}}} : Expression{At(whole), site};
  Result result = machine.Evaluate(call, {});
  if (result) {
    budget_.Spend(result->weight());
    return Make(whole, Constant{*std::move(result)});
  }
  Report(syntax::Diagnostic(syntax::Code::kArgument, whole, std::string(result.message().string()))
             .Help(Compose("with constant inputs, `{}` runs on loading, where `catch` cannot recover",
                           site.row->name)));
  return Make(whole, Unloadable{});
}

}  // namespace oxbow::eval::bloblang
