#include "inner/ottl/names.h"

#include <algorithm>
#include <span>

#include "inner/ottl/slips.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"

namespace oxbow::inner::ottl {
namespace {

using syntax::Cite;
using syntax::Range;

// Up to here, a path could not name its own context, and the scope had only its long name.
constexpr int kLastWithoutPrefixes = 116;

constexpr syntax::ForeignName kForeignFields[] = {
    {"severity level", "severity_text"}, {"timestamp", "time"}, {"message msg line", "body"},
    {"value", "value_double"},           {"datatype", "type"},  {"labels tags attrs", "attributes"},
    {"statuscode", "status.code"},       {"spanname", "name"}};

Finding Misnamed(Range range, std::string message, std::string help = {}, std::string_view suggestion = {}) {
  return {Fault::kName, {range, std::move(message), std::move(help), std::string(suggestion)}};
}

std::string Dotted(std::span<const Node> fields) {
  std::string name;
  for (const Node& field : fields) name += (name.empty() ? "" : ".") + field.name;
  return name;
}

// The most keys that the field takes. Nothing if the context lacks it.
std::optional<std::size_t> MostKeys(const Context& context, const std::string& field) {
  if (syntax::HasWord(context.fields, field + "[]")) return SIZE_MAX;
  if (syntax::HasWord(context.fields, field)) return 0;
  return syntax::HasWord(context.fields, field + "[1]") ? std::optional<std::size_t>(1) : std::nullopt;
}

std::vector<std::string_view> FieldNames(const Context& context) {
  std::vector<std::string_view> names = syntax::SplitAt(' ', context.fields);
  for (std::string_view& name : names) name = name.substr(0, name.find('['));
  return names;
}

// What follows a field that exists.
Finding ExplainSubfield(std::span<const Node> fields, const Context& owner) {
  const std::string& name = fields[0].name;
  const Range rest{fields[0].range.end, fields.back().name_range.end};
  std::vector<std::string_view> subfields = FieldNames(owner);
  std::erase_if(subfields, [&](std::string_view field) { return !field.starts_with(name + "."); });
  const bool takes_keys = name == "cache" || MostKeys(owner, name) > 0U;
  std::string help = takes_keys
                         ? Compose("read a key with {}", Cite(Compose("[\"{}\"]", Dotted(fields.subspan(1)))))
                     : subfields.empty() ? ""
                                         : "write " + syntax::CiteAll(subfields, "or");
  return Misnamed(rest, Compose("`{}` has no field {}", name, Cite(Dotted(fields.subspan(1)))),
                  std::move(help));
}

Finding ExplainField(std::span<const Node> fields, const Context& owner, const Environment& environment,
                     bool has_prefix) {
  const Node& first = fields[0];
  const std::string written = Dotted(fields);
  const Range range{first.range.start, fields.back().name_range.end};
  std::string message = Compose("the `{}` context has no path {}", owner.name, Cite(written));
  if (!has_prefix) {
    if (const std::string_view meant = LiteralMeantBy(written); !meant.empty())
      return Misnamed(range, Compose("{} is not a word of OTTL", Cite(written)), "", meant);
    if (IsNameOfAlloy(written))
      return Misnamed(range,
                      Compose("{} is Alloy's, and Alloy evaluates nothing inside a string", Cite(written)),
                      std::string(kHowToUseAlloysValue));
  }
  std::vector<std::string_view> known = FieldNames(owner);
  const std::string_view foreign = syntax::Translate(first.name, kForeignFields);
  if (std::ranges::find(known, foreign) != known.end())
    return Misnamed(first.name_range, std::move(message), "", foreign);
  if (first.name == "duration" && owner.name == "span")
    return Misnamed(range, std::move(message), "subtract `start_time` from `end_time`");
  for (const std::string_view prefix : syntax::SplitAt(' ', environment.context->sees)) {
    // The scope and the resource have names too, but are seldom meant.
    const Context* seen = has_prefix ? nullptr : FindPrefix(prefix);
    if (seen != nullptr && !seen->signal.empty() && MostKeys(*seen, written))
      return Misnamed(range, std::move(message), "", Compose("{}.{}", prefix, written));
  }
  if (!has_prefix && fields.size() > 1) known = syntax::SplitAt(' ', owner.sees);
  known.push_back(!has_prefix && fields.size() > 1 ? owner.name : "cache");
  if (const std::optional<std::string_view> nearest = syntax::NearestName(first.name, known);
      nearest && *nearest != first.name)
    return Misnamed(first.name_range, std::move(message), "", *nearest);
  if (written == "attributes" && owner.name == "metric")
    return Misnamed(range, std::move(message), "a metric's attributes are in the `datapoint` context");
  known = FieldNames(owner);
  constexpr std::size_t kShown = 8;
  return Misnamed(range, std::move(message),
                  Compose("it has {}{}", syntax::CiteAll(known, "and", kShown),
                          has_prefix ? "" : "; text needs double quotes"));
}

std::optional<Finding> CheckFields(std::span<const Node> fields, const Context& owner,
                                   const Environment& environment, bool has_prefix) {
  const bool is_cache = fields[0].name == "cache";
  if (is_cache && &owner != environment.context) {
    Finding finding = Misnamed(
        fields[0].name_range,
        Compose("the `{}` context cannot use the cache of `{}`", environment.context->name, owner.name),
        Compose("use `{}.cache`", environment.context->name));
    finding.is_certain = environment.is_measured();
    return finding;
  }
  const std::optional<std::size_t> most =
      is_cache && fields.size() == 1 ? SIZE_MAX : MostKeys(owner, Dotted(fields));
  if (!most) {
    return is_cache || MostKeys(owner, fields[0].name) ? ExplainSubfield(fields, owner)
                                                       : ExplainField(fields, owner, environment, has_prefix);
  }
  for (const Node& field : fields) {
    const std::size_t allowed = &field == &fields.back() ? *most : 0;
    if (field.children.size() <= allowed) continue;
    Finding finding =
        Misnamed(field.children[allowed].range,
                 Compose("`{}` takes {}", field.name, allowed == 0 ? "no key here" : "only one key"));
    finding.is_certain = environment.is_measured();
    return finding;
  }
  return std::nullopt;
}

std::optional<Finding> CheckPrefix(const Node& prefix, const Environment& environment) {
  const Context& context = *environment.context;
  if (!context.Sees(prefix.name)) {
    const Context& named = *FindPrefix(prefix.name);
    const bool is_of_other_signal = !context.signal.empty() && named.signal != context.signal;
    std::string help =
        &named == &context        ? Compose("write `{}`", context.name)
        : is_of_other_signal      ? Compose("it belongs to {}s, not to {}s", named.signal, context.signal)
        : environment.is_inferred ? "the paths that are used together must fit one context of their signal"
                                  : Compose("use the `{}` context", named.name);
    return Misnamed(prefix.range, Compose("the `{}` context cannot see `{}`", context.name, prefix.name),
                    std::move(help));
  }
  if (environment.version > kLastWithoutPrefixes || (prefix.name != context.name && prefix.name != "scope"))
    return std::nullopt;
  return Misnamed(prefix.range,
                  Compose("this release has no prefix `{}` in the `{}` context", prefix.name, context.name),
                  prefix.name == context.name ? "remove it and its dot" : "write `instrumentation_scope`");
}

}  // namespace

std::string_view PrefixOf(const Node& path) {
  const Node& first = path.children[0];
  const bool is_prefix =
      path.children.size() > 1 && first.children.empty() && FindPrefix(first.name) != nullptr;
  return is_prefix ? std::string_view(first.name) : "";
}

std::optional<Finding> CheckPath(const Node& path, const Environment& environment) {
  const std::span<const Node> fields = path.children;
  const Node& first = fields[0];
  if (!PrefixOf(path).empty()) {
    if (std::optional<Finding> finding = CheckPrefix(first, environment)) return finding;
    return CheckFields(fields.subspan(1), *FindPrefix(first.name), environment, true);
  }
  if (environment.context->Sees(first.name)) {
    Finding finding = Misnamed(
        first.name_range, Compose("`{}` alone is not a path", first.name),
        Compose("name one of its fields, as in `{}.{}`", first.name, FieldNames(*FindPrefix(first.name))[0]));
    finding.is_certain = environment.is_measured();
    return finding;
  }
  std::optional<Finding> finding = CheckFields(fields, *environment.context, environment, false);
  if (finding || !environment.is_inferred) return finding;
  return Misnamed(first.name_range, Compose("`{}` needs its context before it, as none is given", first.name),
                  "", Compose("{}.{}", environment.context->name, first.name));
}

std::optional<Finding> CheckEnum(const Node& symbol, const Environment& environment) {
  const Context& context = *environment.context;
  if (context.HasEnum(symbol.name)) return std::nullopt;
  std::string message = Compose("the `{}` context has no enum {}", context.name, Cite(symbol.name));
  for (auto other = AllContexts().rbegin(); other != AllContexts().rend(); ++other) {
    if (other->HasEnum(symbol.name))
      return Misnamed(symbol.range, std::move(message),
                      Compose("it belongs to the `{}` context", other->name));
  }
  std::string_view meant = LiteralMeantBy(symbol.name);
  if (meant.empty())
    meant = syntax::NearestName(symbol.name, syntax::SplitAt(' ', context.enums)).value_or("");
  return Misnamed(symbol.range, std::move(message), meant.empty() ? "text needs double quotes" : "", meant);
}

std::optional<Finding> CheckFunctionName(const Node& node, const Environment& environment) {
  const bool is_converter = node.name[0] <= 'Z';
  const Function* function = FindFunction(node.name);
  if (function == nullptr) {
    if (syntax::IsOneOf(syntax::InLowerCase(node.name), {"env", "getenv"}))
      return Misnamed(node.name_range, "there is no function that reads the environment",
                      "add Alloy's `sys.env(\"NAME\")` to the string with `+`");
    return Misnamed(node.name_range,
                    Compose("there is no {} {}", is_converter ? "converter" : "editor", Cite(node.name)), "",
                    NearestFunction(node.name, is_converter));
  }
  if (function->since > environment.version)
    return Misnamed(
        node.name_range, Compose("`{}` is newer than this release", node.name),
        Compose("it needs an Alloy that is built on v0.{} of the OpenTelemetry Collector", function->since));
  if (!function->dialects.empty() && !syntax::HasWord(function->dialects, environment.dialect))
    return Misnamed(node.name_range, Compose("this component does not have `{}`", node.name),
                    Compose("only the `{}` component has it", function->dialects));
  if (IsInContext(*function, environment.context->name, environment.version)) return std::nullopt;
  return Misnamed(node.name_range,
                  Compose("the `{}` context does not have `{}`", environment.context->name, node.name),
                  Compose("it needs the `{}` context", function->contexts));
}

}  // namespace oxbow::inner::ottl
