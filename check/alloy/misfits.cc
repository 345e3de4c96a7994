#include "check/alloy/misfits.h"

#include <algorithm>

#include "catalog/traits.h"
#include "check/alloy/flow.h"
#include "eval/alloy/assign.h"
#include "eval/alloy/inference.h"
#include "eval/alloy/print.h"

namespace oxbow::check::alloy {
namespace {

bool IsWrittenAsLiteral(const Place& place) { return place.is_exact && place.node.Is(NodeKind::kLiteral); }

bool Fits(const Value& value, const Type& type) {
  std::vector<eval::Surprise> surprises;
  try {
    eval::alloy::Assign(value, type, surprises);
    return true;
  } catch (const eval::Failure&) {
    return false;
  }
}

void ExplainCapsule(const Mismatch& mismatch, Diagnostic& diagnostic) {
  const Type wanted = InnermostType(mismatch.wanted);
  const Type found = InnermostType(mismatch.value.unknown_type());
  diagnostic.message = Compose("`{}` needs {}, but this is {}", mismatch.attribute, DescribeCapsule(wanted),
                               DescribeCapsule(found));
  if (const std::string_view bridge = catalog::FindBridge(wanted.capsule_name(), found.capsule_name());
      !bridge.empty())
    diagnostic.help = Compose("to cross between the two, send it through `{}`", bridge);
  if (diagnostic.help.empty() && eval::alloy::IsTarget(found))
    diagnostic.help = "targets are read, not sent to: name them in a `targets` attribute";
}

// `forward_to = [loki.write.main]`, `relabel_rules = loki.relabel.x.receiver`
bool ExplainExport(const Mismatch& mismatch, Diagnostic& diagnostic) {
  const std::optional<Reference> reference =
      mismatch.place.is_exact ? ReferenceAt(mismatch.place.node, mismatch.module) : std::nullopt;
  const bool is_argument = mismatch.value.Is(Kind::kObject) && mismatch.value.fields().size() == 1 &&
                           mismatch.value.Find("value") != nullptr;
  if (is_argument) diagnostic.help = "an argument is read as `argument.NAME.value`";
  if (is_argument && reference && reference->exported.empty())
    diagnostic.fix = {TextEdit::Insert(diagnostic.range.end, ".value")};
  if (is_argument) return true;
  const bool is_built_in = reference && reference->target->role == Entity::Role::kBuiltIn;
  const CatalogEntry* entry = is_built_in ? mismatch.catalog.Find(reference->target->name) : nullptr;
  if (entry == nullptr) return false;
  std::vector<std::string_view> fitting;
  for (const catalog::ExportSchema& row : entry->exports) {
    if (row.name != reference->exported &&
        eval::alloy::MayAssign(InnermostType(row.type), InnermostType(mismatch.wanted)))
      fitting.emplace_back(row.name);
  }
  if (reference->exported.empty()) {
    diagnostic.message = Compose("`{}` needs an export, but {} is a whole component", mismatch.attribute,
                                 Cite(reference->target->id));
    diagnostic.help = entry->exports.empty() ? "it exports nothing"
                                             : "it exports " + CiteAll(entry->exports.Names(), "and");
    if (fitting.size() != 1) return true;
    diagnostic.help = Compose("add `.{}`", fitting.front());
    diagnostic.fix = {TextEdit::Insert(diagnostic.range.end, Compose(".{}", fitting.front()))};
    return true;
  }
  if (fitting.size() == 1) diagnostic.help = Compose("did you mean its export `{}`?", fitting.front());
  return fitting.size() == 1;
}

bool ExplainQuotes(const Mismatch& mismatch, Diagnostic& diagnostic) {
  if (!mismatch.value.Is(Kind::kString)) return false;
  const std::string_view text = mismatch.value.string();
  const Type innermost = InnermostType(mismatch.wanted);
  const bool is_bool = mismatch.wanted.Is(Type::Kind::kBool) && (text == "true" || text == "false");
  if (is_bool || (innermost.Is(Type::Kind::kCapsule) && NamesAnExport(text, mismatch.module))) {
    diagnostic.help = Compose("remove the quotes: {} is not text", is_bool ? "a bool" : "a reference");
    if (IsWrittenAsLiteral(mismatch.place)) diagnostic.fix = {{diagnostic.range, std::string(text)}};
    return true;
  }
  if (!innermost.Is(Type::Kind::kCapsule)) return false;
  diagnostic.help =
      eval::alloy::IsTarget(innermost)
          ? R"(targets are objects in a list: `[{"__address__" = "host:port"}]`, or `[{"__path__" = "/a.log"}]`)"
          : "refer to the export of a component, without quotes";
  return true;
}

void ExplainBrackets(const Mismatch& mismatch, Diagnostic& diagnostic) {
  const Value& value = mismatch.value;
  const Place& place = mismatch.place;
  if (mismatch.wanted.Is(Type::Kind::kMap) && value.Is(Kind::kArray))
    diagnostic.help = R"(write an object: `{name = "value"}`)";
  if (!place.is_exact) return;
  if (mismatch.wanted.Is(Type::Kind::kList) && Fits(value, mismatch.wanted.element())) {
    // Text may hold several items, which its author expects to be split.
    const bool is_one =
        value.Is(Kind::kString)
            ? !value.string().empty() && value.string().find_first_of(",[") == std::string_view::npos
            : !eval::alloy::MayBeText(value);
    if (is_one && !place.list)
      diagnostic.fix = {TextEdit::Insert(diagnostic.range.start, "["),
                        TextEdit::Insert(diagnostic.range.end, "]")};
  } else if (place.list && eval::alloy::MayBeArray(value) && Fits(value, Type::List(mismatch.wanted))) {
    diagnostic.message =
        Compose("`{}` takes one flat list, but this element is a list itself", mismatch.attribute);
    const bool is_alone = place.list.first_child() == place.node && !place.node.next_sibling();
    diagnostic.help = is_alone ? "remove the brackets around it"
                               : "join lists with `array.concat(a, b)` in place of `[a, b]`";
    const Range before{place.list.range().start, diagnostic.range.start};
    const Range after{diagnostic.range.end, place.list.range().end};
    const auto has_comment = [&](Range range) {
      return place.node.tree().source().Slice(range).find('/') != std::string_view::npos;
    };
    if (is_alone && !has_comment(before) && !has_comment(after))
      diagnostic.fix = {TextEdit::Delete(before), TextEdit::Delete(after)};
  }
}

}  // namespace

Diagnostic ExplainMisfit(const Mismatch& mismatch) {
  const eval::Failure& failure = mismatch.failure;
  Diagnostic diagnostic =
      Diagnostic(failure.code, mismatch.place.node.range(), failure.what()).Help(failure.help);
  // Alloy loads any number, and wraps it round.
  if (failure.code == Code::kRange) return std::move(diagnostic).AsWarning();
  if (failure.code == Code::kDuration && mismatch.value.is_number()) {
    return Diagnostic(
               Code::kType, diagnostic.range,
               Compose("`{}` is a duration, which is a string with a unit, not a number", mismatch.attribute))
        .Help(Compose("for seconds, write `\"{}s\"`", eval::alloy::Print(mismatch.value)));
  }
  if (failure.code == Code::kDuration) return diagnostic;
  diagnostic.message = Compose("`{}`: {}", mismatch.attribute, diagnostic.message);
  if (failure.code == Code::kSecret) return diagnostic;
  if (failure.code == Code::kCapsule) ExplainCapsule(mismatch, diagnostic);
  if (!ExplainExport(mismatch, diagnostic) && !ExplainQuotes(mismatch, diagnostic))
    ExplainBrackets(mismatch, diagnostic);
  return diagnostic;
}

Diagnostic ExplainDays(const Value& written, const Value& converted, const Place& place) {
  std::string_view hours = converted.string();
  if (hours.ends_with("m0s")) hours.remove_suffix(2);
  if (hours.ends_with("h0m")) hours.remove_suffix(2);
  const std::string literal = eval::alloy::Quote(hours);
  return Diagnostic(
             Code::kDuration, place.node.range(),
             Compose("{} is not a duration: Alloy has no unit `d`", Cite(eval::alloy::TextOf(written))))
      .Help(Compose("write `{}`", literal))
      .FixIf(IsWrittenAsLiteral(place), {place.node.range(), literal});
}

}  // namespace oxbow::check::alloy
