#include <algorithm>

#include "eval/bloblang/call.h"
#include "eval/bloblang/loader.h"
#include "eval/failure.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/suggest.h"

namespace oxbow::eval::bloblang {
namespace {

using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeKind;

std::string_view NameOfForm(Form form) { return form == Form::kMethod ? "method" : "function"; }

// From VRL, jq, Python, Go and JavaScript.
constexpr syntax::ForeignName kForeignCalls[] = {
    {"len size", "value.length()"},
    {"del delete drop remove", "root.field = deleted()"},
    {"downcase lower tolower tolowercase", "value.lowercase()"},
    {"upcase upper toupper touppercase", "value.uppercase()"},
    {"strip trimspace stripwhitespace", "value.trim()"},
    {"startswith", "value.has_prefix(...)"},
    {"endswith", "value.has_suffix(...)"},
    {"includes", "value.contains(...)"},
    {"str tostring", "value.string()"},
    {"float int parsefloat parseint tofloat toint tonumber", "value.number()"},
    {"fromjson jsondecode loads", "value.parse_json()"},
    {"dumps encodejson jsonencode stringify tojson", "value.format_json()"},
    {"foreach", "value.map_each(item -> ...)"},
    {"reduce", "value.fold(...)"},
    {"push", "value.append(...)"},
    {"substr substring", "value.slice(...)"},
    {"default coalesce", "value.or(...)"},
    {"getenv getenvvar", "env(...)"},
    {"uuid", "uuid_v4()"},
};

// For a name that another dialect has. Else empty.
std::string NameOtherDialects(Form form, std::string_view name) {
  std::string others;
  for (const Dialect other : syntax::bloblang::kDialects) {
    if (FindBuiltin(form, name, other) != nullptr)
      others += Compose("{}`{}`", others.empty() ? "" : " and ", NameOfDialect(other));
  }
  return others;
}

Diagnostic ExplainUnknownCall(Form form, syntax::TokenRef token, const Vocabulary& vocabulary) {
  const Dialect dialect = vocabulary.dialect;
  const std::string_view name = token.text();
  Diagnostic unknown(Code::kUnknownName, token.range(),
                     Compose("there is no {} {}", NameOfForm(form), syntax::Cite(name)));
  if (const std::string others = NameOtherDialects(form, name); !others.empty()) {
    return std::move(unknown).Help(
        dialect == Dialect::kUnknown
            ? Compose("it is in {}: set `dialect` under `[bloblang]` in .oxbow.toml", others)
            : Compose("it is in {}, but the dialect is `{}`", others, NameOfDialect(dialect)));
  }
  if (FindBuiltin(form == Form::kMethod ? Form::kFunction : Form::kMethod, name, dialect) != nullptr) {
    return std::move(unknown).Help(form == Form::kMethod
                                       ? Compose("`{0}` is a function: write `{0}(...)`, with no dot", name)
                                       : Compose("`{0}` is a method: write `value.{0}(...)`", name));
  }
  if (const std::string_view ours = syntax::Translate(name, kForeignCalls); !ours.empty())
    return std::move(unknown).Help(Compose("write `{}`", ours));
  std::vector<std::string_view> known(vocabulary.plugins.begin(), vocabulary.plugins.end());
  for (const Builtin* row : BuiltinsOf(form, dialect)) known.push_back(row->name);
  if (const auto nearest = syntax::NearestName(name, known)) return std::move(unknown).Suggest(*nearest);
  if (dialect != Dialect::kUnknown)
    unknown.help = "if a plugin adds it, list it in `plugins` under `[bloblang]` in .oxbow.toml";
  return unknown;
}

Diagnostic RefuseArgument(const Builtin& row, syntax::Range place, std::string message) {
  return Diagnostic(Code::kArgument, place, std::move(message))
      .Help(Compose("it is called as `{}`", Signature(row)));
}

Unloadable MissingRow(syntax::bloblang::Call call) {
  return {Compose("oxbow cannot run {}", syntax::Cite(call.name().text()))};
}

}  // namespace

Expression* Loader::LoadFunction(syntax::bloblang::Call call) {
  std::optional<CallSite> site = LoadCall(Form::kFunction, call);
  if (!site) return Make(call.node().range(), MissingRow(call));
  if (Expression* result = RunStatic(nullptr, *site, call.node().range())) return result;
  if (!site->row->is_constant) return Make(call.node().range(), std::move(*site));
  return Make(call.node().range(), Constant{*site->row->run(Call(*site, Value(), {}, {}, nullptr, nullptr))});
}

Expression* Loader::LoadMethod(Expression* target, syntax::bloblang::Call call) {
  std::optional<CallSite> site = LoadCall(Form::kMethod, call);
  if (!site) return Make(call.node().range(), MissingRow(call));
  if (Expression* result = RunStatic(target, *site, {target->site.range.start, call.node().range().end}))
    return result;
  if (std::holds_alternative<Reference>(target->form)) site->target = target;
  if (site->row->defers_target) {
    site->arguments.push_back(target);
    return Make(call.node().range(), std::move(*site));
  }
  AsChain(target).steps.emplace_back(std::move(*site));
  return target;
}

Expression* Loader::LoadSubscript(Expression* target, syntax::bloblang::Subscript subscript) {
  CallSite site{.row = &SubscriptBuiltin(subscript.is_slice()),
                .site = At(subscript.node().range()),
                .program = &program_};
  for (const NodeRef part : subscript.parts()) site.arguments.push_back(part ? Load(part) : nullptr);
  site.arguments.resize(site.row->parameters().size());
  if (Settle(site)) AsChain(target).steps.emplace_back(std::move(site));
  return target;
}

std::optional<CallSite> Loader::LoadCall(Form form, syntax::bloblang::Call call) {
  CallSite site{.row = FindRow(form, call.name()), .site = At(call.name().range()), .program = &program_};
  std::vector<const Expression*> values;
  bool is_known = site.row != nullptr;
  for (const NodeRef argument : call.arguments()) {
    const auto named = syntax::Cast<syntax::bloblang::NamedArgument>(argument);
    values.push_back(Load(named ? named->value() : argument));
    // An unknown word may stand for any number of arguments.
    if ((named || argument.Is(NodeKind::kName)) && IsUnknown(argument.first_token().range()))
      is_known = false;
  }
  if (!is_known || !PlaceArguments(call, values, site) || !Settle(site)) return std::nullopt;
  return site.row->run != nullptr ? std::optional(std::move(site)) : std::nullopt;
}

const Builtin* Loader::FindRow(Form form, syntax::TokenRef name) {
  if (IsUnknown(name.range())) return nullptr;
  const Vocabulary& vocabulary = options_.vocabulary;
  const Builtin* row = FindBuiltin(form, name.text(), vocabulary.dialect);
  if (row != nullptr && row->run != nullptr) return row;
  const bool is_check = options_.purpose == Purpose::kCheck;
  if (std::ranges::count(vocabulary.plugins, name.text()) > 0) {
    if (!is_check)
      Report({Code::kUnsupported, name.range(), Compose("oxbow cannot run the plugin `{}`", name.text())});
    return nullptr;
  }
  if (row != nullptr) {
    ReportNotBuilt({Code::kUnsupported, name.range(),
                    Compose("the {} `{}` is not built into oxbow", NameOfForm(form), row->name)});
    return is_check && vocabulary.dialect != Dialect::kUnknown ? row : nullptr;
  }
  Diagnostic unknown = ExplainUnknownCall(form, name, vocabulary);
  Report(is_check && vocabulary.dialect == Dialect::kUnknown ? std::move(unknown).AsWarning()
                                                             : std::move(unknown));
  return nullptr;
}

// With a dialect, a check is only about what that dialect would refuse.
void Loader::ReportNotBuilt(Diagnostic problem) {
  if (options_.purpose == Purpose::kRun) return Report(std::move(problem));
  if (options_.vocabulary.dialect == Dialect::kUnknown) Report(std::move(problem).AsWarning());
}

bool Loader::PlaceArguments(syntax::bloblang::Call call, std::span<const Expression* const> values,
                            CallSite& site) {
  const Builtin& row = *site.row;
  site.arguments.resize(row.is_variadic() ? values.size() : row.parameters().size());
  std::size_t position = 0;
  for (const NodeRef argument : call.arguments()) {
    if (argument.Is(NodeKind::kNamedArgument) != call.arguments().front().Is(NodeKind::kNamedArgument)) {
      Report(RefuseArgument(row, argument.range(), "either all arguments of a call have names, or none"));
      return false;
    }
    const std::optional<std::size_t> place = PlaceOfArgument(argument, position, site);
    if (!place) return false;
    site.arguments[*place] = values[position++];
  }
  for (std::size_t index = 0; index < site.arguments.size(); ++index) {
    const Parameter& parameter = row.parameter(index);
    if (site.arguments[index] != nullptr) continue;
    if (parameter.is_required()) {
      Report(RefuseArgument(row, call.name().RangeThrough(call.list().closer()),
                            Compose("`{}` needs the argument `{}`", row.name, parameter.name)));
      return false;
    }
    if (!parameter.default_json.empty())
      site.arguments[index] =
          Make(site.site.range, Constant{ParseJson(parameter.default_json, JsonNumbers::kExactIntegers)});
  }
  return true;
}

std::optional<std::size_t> Loader::PlaceOfArgument(NodeRef argument, std::size_t position,
                                                   const CallSite& site) {
  const Builtin& row = *site.row;
  const auto named = syntax::Cast<syntax::bloblang::NamedArgument>(argument);
  if (!named) {
    if (position < site.arguments.size()) return position;
    Report(RefuseArgument(row, argument.range(), Compose("too many arguments for `{}`", row.name)));
    return std::nullopt;
  }
  const syntax::TokenRef name = named->name();
  std::vector<std::string_view> known;
  for (const Parameter& parameter : row.parameters()) known.push_back(parameter.name);
  const auto place = static_cast<std::size_t>(std::ranges::find(known, name.text()) - known.begin());
  if (row.is_variadic()) {
    Report(RefuseArgument(row, name.range(), Compose("the arguments of `{}` have no names", row.name)));
  } else if (place == known.size()) {
    Diagnostic unknown = RefuseArgument(
        row, name.range(), Compose("`{}` has no parameter {}", row.name, syntax::Cite(name.text())));
    const std::optional<std::string_view> nearest = syntax::NearestName(name.text(), known);
    Report(nearest ? std::move(unknown).Suggest(*nearest) : std::move(unknown));
  } else if (site.arguments[place] != nullptr) {
    Report(RefuseArgument(row, name.range(), Compose("the argument `{}` is given twice", name.text())));
  } else {
    return place;
  }
  return std::nullopt;
}

bool Loader::Settle(CallSite& site) {
  const Builtin& row = *site.row;
  site.is_settled = true;
  site.settled.resize(site.arguments.size());
  for (std::size_t index = 0; index < site.arguments.size(); ++index) {
    const Expression* argument = site.arguments[index];
    if (argument == nullptr || row.parameter(index).takes == Takes::kQuery) continue;
    if (row.parameter(index).must_be_constant && !MayBeConstant(*argument)) {
      Report(Diagnostic(
                 Code::kArgument, argument->site.range,
                 Compose("the argument `{}` of `{}` must be a constant", row.parameter(index).name, row.name))
                 .Help("for a range that varies, compute it, as in `random_int() % (high - low + 1) + low`"));
      return false;
    }
    if (argument->constant() == nullptr) {
      site.is_settled = false;
      continue;
    }
    Result value = CoerceArgument(row.parameter(index), *argument->constant());
    if (!value) {
      Report(RefuseArgument(row, argument->site.range, std::string(value.message().string())));
      return false;
    }
    site.settled[index] = *std::move(value);
  }
  return !site.is_settled || row.prepare == nullptr || Prepare(site);
}

bool Loader::Prepare(CallSite& site) {
  const bool has_one_argument = site.arguments.size() == 1 && site.arguments[0] != nullptr;
  const syntax::Range place = has_one_argument ? site.arguments[0]->site.range : site.site.range;
  try {
    Result prepared = Invoke(site.row->prepare, Call(site, Value(), site.settled, {}, nullptr, nullptr));
    if (prepared) {
      site.prepared = *std::move(prepared);
      return true;
    }
    Report({Code::kArgument, place, std::string(prepared.message().string())});
  } catch (const Failure& failure) {
    Diagnostic problem = Diagnostic(failure.code, place, failure.what()).Help(failure.help);
    failure.code == Code::kUnsupported ? ReportNotBuilt(std::move(problem)) : Report(std::move(problem));
  }
  return false;
}

}  // namespace oxbow::eval::bloblang
