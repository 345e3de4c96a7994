#include "check/alloy/values.h"

#include <algorithm>

#include "check/alloy/flow.h"
#include "check/alloy/formats.h"
#include "check/alloy/misfits.h"
#include "eval/alloy/assign.h"
#include "eval/alloy/inference.h"
#include "eval/alloy/print.h"
#include "eval/alloy/reporter.h"
#include "eval/text/number.h"
#include "eval/text/writing.h"
#include "model/bad_references.h"
#include "syntax/suggest.h"
#include "syntax/unicode.h"

namespace oxbow::check::alloy {
namespace {

// `NAME` of the first `${NAME}` or `${NAME:-default}`. In lower case it would be a group of a regex.
std::string_view FindShellVariable(std::string_view text) {
  for (std::size_t at = 0; (at = text.find("${", at)) != std::string_view::npos;) {
    at += text.substr(at).starts_with("${env:") ? 6U : 2U;
    const std::size_t end = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789", at);
    if (end == std::string_view::npos) break;
    if (end - at > 1 && !syntax::IsAsciiDigit(text[at]) && (text[end] == '}' || text[end] == ':'))
      return text.substr(at, end - at);
  }
  return {};
}

// A rule's `replacement` may use the groups of its `regex`, which stands a few lines away.
bool NamesAGroup(std::string_view name, NodeRef use) {
  constexpr std::uint32_t kNear = 2000;
  const std::uint32_t start = use.range().start - std::min(use.range().start, kNear);
  return use.tree().source().text().substr(start, std::size_t{2} * kNear).find(Compose("<{}>", name)) !=
         std::string_view::npos;
}

bool LooksLikeTemplate(std::string_view text) {
  const std::size_t open = std::min(text.find("{{"), text.find("{%"));
  return open != std::string_view::npos &&
         text.find(text[open + 1] == '{' ? "}}" : "%}", open) != std::string_view::npos;
}

// The commonest cases, which need no conversion.
bool FitsAsItIs(const Value& value, const Type& type) {
  switch (value.kind()) {
    case Kind::kString:
      return type.Is(Type::Kind::kString) || type.Is(Type::Kind::kSecret) ||
             type.Is(Type::Kind::kOptionalSecret);
    case Kind::kUnknown:
      return eval::alloy::MayAssign(value.unknown_type(), type);
    default:
      return value.Is(Kind::kNull);
  }
}

class ValueChecker {
 public:
  ValueChecker(const Module& module, const Catalog& catalog, Diagnostics& diagnostics)
      : module_(module), catalog_(catalog), diagnostics_(diagnostics) {}

  bool Check(const Value& value, const Type& type, const Place& place, const AttributeSchema& schema) {
    if (type.Is(Type::Kind::kAny)) return true;
    const bool is_map = type.Is(Type::Kind::kMap) && value.Is(Kind::kObject);
    if (is_map && schema.fields != nullptr) return CheckFields(value, place, schema);
    if (!is_map && !(type.Is(Type::Kind::kList) && value.Is(Kind::kArray)))
      return CheckSingle(value, type, place, schema);
    const Type element = type.element();
    bool all_fit = true;
    ForEachMember(value, place, [&](const Value& member, const Place& inner) {
      const bool fits = Check(member, element, inner, schema);
      all_fit = all_fit && fits;
      // Lists that were to be joined, as in `[a.targets, b.targets]`, are one mistake.
      const bool is_unjoined =
          !fits && !is_map && !element.Is(Type::Kind::kList) && eval::alloy::MayBeArray(member);
      return (all_fit || inner.is_exact) && !is_unjoined;
    });
    return all_fit;
  }

 private:
  bool CheckSingle(const Value& value, const Type& type, const Place& place, const AttributeSchema& schema) {
    std::optional<Diagnostic> problem =
        FitsAsItIs(value, type) ? std::nullopt : Convert(value, type, place, schema);
    if (!problem && (value.Is(Kind::kString) || value.is_number())) problem = CheckText(value, place, schema);
    if (value.Is(Kind::kString)) ConsiderPlaceholders(value.string(), place, problem);
    if (!problem) problem = FindMisquoted(value, place);
    if (!problem && value.Is(Kind::kObject)) problem = FindWholeComponent(value, type, place, schema);
    if (!problem) return true;
    const bool may_go_on = !problem->is_error() && place.is_exact;
    diagnostics_.Add(std::move(*problem));
    return may_go_on;
  }

  std::optional<Diagnostic> Convert(const Value& value, const Type& type, const Place& place,
                                    const AttributeSchema& schema) const {
    std::vector<eval::Surprise> surprises;
    try {
      const Value converted = eval::alloy::Assign(value, type, surprises);
      if (surprises.empty()) return std::nullopt;
      Diagnostic diagnostic =
          Diagnostic(surprises.front().code, place.node.range(), surprises.front().message)
              .Help(surprises.front().help);
      if (diagnostic.code != Code::kDuration) return std::move(diagnostic).AsWarning();
      return ExplainDays(value, converted, place);
    } catch (const eval::alloy::Misfit& misfit) {
      // Only a target's label is reached so: lists and maps have been taken apart.
      const NodeRef label =
          place.is_exact ? eval::alloy::FindPart(place.node, misfit.path.front()) : NodeRef();
      return Diagnostic(misfit.code, (label ? label : place.node).range(),
                        Compose("the label {} of a target: {}", Cite(eval::alloy::Print(misfit.path.front())),
                                misfit.what()))
          .Help(misfit.help);
    } catch (const eval::Failure& failure) {
      return ExplainMisfit({failure, value, type, place, schema.name, module_, catalog_});
    }
  }

  static std::optional<Diagnostic> CheckText(const Value& value, const Place& place,
                                             const AttributeSchema& schema) {
    if (schema.format == AttributeSchema::Format::kBytesSize) return CheckByteSize(value, place.node.range());
    if (!value.Is(Kind::kString)) {
      const bool becomes_text = !schema.values.empty() && schema.type.Is(Type::Kind::kString);
      return becomes_text ? CheckText(Value::String(eval::PlainDecimal(value)), place, schema) : std::nullopt;
    }
    if (schema.format == AttributeSchema::Format::kRegex)
      return CheckRegex(value.string(), schema.anchored, place.node);
    if (schema.values.empty() || std::ranges::find(schema.values, value.string()) != schema.values.end())
      return std::nullopt;
    return CheckChoice(schema.name, value.string(), place.node, {schema.values.begin(), schema.values.end()},
                       schema.ignore_case);
  }

  std::optional<Diagnostic> FindMisquoted(const Value& value, const Place& place) const {
    if (!value.Is(Kind::kString) || !place.node.Is(NodeKind::kLiteral)) return std::nullopt;
    const std::string_view text = value.string();
    const bool reads_environment = text.starts_with("sys.env(") && text.ends_with(')');
    if (!reads_environment &&
        !((text.ends_with(".content") || text.ends_with(".value")) && NamesAnExport(text, module_)))
      return std::nullopt;
    return Diagnostic(Code::kPlaceholder, place.node.range(),
                      "Alloy does not evaluate an expression inside a string")
        .Help("remove the quotes")
        .AsWarning();
  }

  // The object of a component's exports passes for a target, though for none that is of use.
  std::optional<Diagnostic> FindWholeComponent(const Value& value, const Type& type, const Place& place,
                                               const AttributeSchema& schema) const {
    const std::optional<Reference> reference = ReferenceAt(place.node, module_);
    if (!place.is_exact || !reference || !reference->exported.empty()) return std::nullopt;
    return ExplainMisfit({{Code::kType, "this is a whole block, not a target"},
                          value,
                          type,
                          place,
                          schema.name,
                          module_,
                          catalog_})
        .AsWarning();
  }

  // Another tool may fill a template in before Alloy sees it. Few know that Alloy has no `${NAME}`.
  static void ConsiderPlaceholders(std::string_view text, const Place& place,
                                   std::optional<Diagnostic>& problem) {
    if (problem && problem->code != Code::kType && LooksLikeTemplate(text)) {
      problem = Diagnostic(Code::kPlaceholder, problem->range,
                           "this is not valid unless its template placeholder is filled in first")
                    .Help("check the rendered config")
                    .AsWarning();
    }
    const std::string_view variable = FindShellVariable(text);
    if (variable.empty() || !place.node.Is(NodeKind::kLiteral) || NamesAGroup(variable, place.node)) return;
    if (!problem)
      problem = Diagnostic(Code::kPlaceholder, place.node.range(),
                           Compose("Alloy does not expand the variable {} in a string", Cite(variable)))
                    .AsWarning();
    problem->help = Compose(
        "to read the environment, write `sys.env(\"{}\")`, and join it to other text with `+`", variable);
    problem->fix.clear();
    problem->guess.clear();
  }

  bool CheckFields(const Value& object, const Place& place, const AttributeSchema& owner) {
    const catalog::NameTable<AttributeSchema>& rows = owner.fields->attributes;
    const eval::Field* field = object.fields().data();
    return ForEachMember(object, place, [&](const Value& member, const Place& inner) {
      const std::string& key = (field++)->key;
      if (const AttributeSchema* row = rows.Find(key)) return Check(member, row->type, inner, *row);
      diagnostics_.Add(Diagnostic(Code::kUnknownAttribute, inner.node.range(),
                                  Compose("`{}` has no field {}", owner.name, Cite(key)))
                           .Help(model::NearestOrAll(key, rows.Names(), "its fields are")));
      return false;
    });
  }

  const Module& module_;
  const Catalog& catalog_;
  Diagnostics& diagnostics_;
};

}  // namespace

bool CheckValue(const Value& value, NodeRef expression, const AttributeSchema& schema, const Module& module,
                const Catalog& catalog, Diagnostics& diagnostics) {
  return ValueChecker(module, catalog, diagnostics).Check(value, schema.type, {expression}, schema);
}

std::optional<Diagnostic> CheckChoice(std::string_view attribute, std::string_view text, NodeRef written,
                                      std::vector<std::string_view> allowed, bool ignore_case) {
  const auto matches = [&](std::string_view choice) {
    return ignore_case ? eval::AsciiUpper(std::string(choice)) == eval::AsciiUpper(std::string(text))
                       : choice == text;
  };
  if (std::ranges::any_of(allowed, matches)) return std::nullopt;
  std::erase(allowed, "");
  Diagnostic diagnostic(Code::kChoice, written.range(),
                        Compose("`{}` cannot be {}", attribute, Cite(eval::alloy::Quote(text))));
  const std::optional<std::string_view> nearest = syntax::NearestName(text, allowed);
  if (!nearest) return std::move(diagnostic).Help("it may be " + CiteAll(allowed, "or"));
  Diagnostic near_miss = std::move(diagnostic).Suggest(eval::alloy::Quote(*nearest));
  if (!written.Is(NodeKind::kLiteral))
    near_miss.guess.clear();  // The expression may give more than this text.
  return near_miss;
}

}  // namespace oxbow::check::alloy
