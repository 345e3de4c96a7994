#include "check/alloy/foreign/ottl.h"

#include <algorithm>
#include <cassert>

#include "catalog/collector.h"
#include "check/alloy/values.h"
#include "eval/alloy/literals.h"
#include "inner/ottl/check.h"
#include "syntax/alloy/string_map.h"
#include "syntax/strings.h"

namespace oxbow::check::alloy {
namespace {

namespace ottl = inner::ottl;

// It reads as text that another tool fills in, so no constant that holds it is judged.
constexpr std::string_view kGap = "${}";

struct OttlText {
  Place place;
  std::string_view whole;                    // If it is known.
  std::optional<syntax::SourceMap> partial;  // Else, with a gap for each part that is not.

  std::string_view text() const { return partial ? partial->text() : whole; }
};

// A member of a list that a function builds, as `array.concat` does, is often still written out in the call.
NodeRef FindLiteral(NodeRef node, std::string_view text) {
  if (node.Is(NodeKind::kLiteral))
    return IsString(node.first_token().kind()) && eval::alloy::DecodeString(node.text()) == text ? node
                                                                                                 : NodeRef();
  for (const NodeRef child : node.children()) {
    if (const NodeRef found = FindLiteral(child, text)) return found;
  }
  return {};
}

syntax::SourceMap MapOf(const OttlText& text) {
  if (text.partial) return *text.partial;
  const NodeRef literal = text.place.is_exact ? NodeRef() : FindLiteral(text.place.node, text.whole);
  return syntax::alloy::MapString(literal ? literal : text.place.node, text.whole);
}

// What fills a gap is taken to be part of a string. It could be more, so only a word before it is surely
// wrong.
bool SurvivesGaps(std::string_view text, ottl::Finding& finding) {
  const Range range = finding.problem.range;
  const bool is_before = range.end <= text.find(kGap) && text.substr(range.end, kGap.size()) != kGap;
  if (finding.fault == ottl::Fault::kSyntax) return is_before;
  if (finding.fault == ottl::Fault::kUnbalanced && text.ends_with(kGap)) return false;
  finding.is_certain = finding.is_certain && finding.fault == ottl::Fault::kName && is_before;
  return text.substr(range.start, range.size()).find(kGap) == std::string_view::npos;
}

Diagnostic Describe(ottl::Finding finding, const OttlText& text, std::string_view form) {
  const Code code = finding.fault == ottl::Fault::kUnbalanced ? Code::kRuleBrackets
                    : finding.fault == ottl::Fault::kLimit    ? Code::kValueLimit
                                                              : Code::kRuleOttl;
  finding.problem.message = Compose("in this OTTL {}, {}", form, finding.problem.message);
  Diagnostic diagnostic = inner::ToDiagnostic(std::move(finding.problem), code, MapOf(text));
  return finding.is_certain ? diagnostic : std::move(diagnostic).AsWarning();
}

// False if the block names a context that cannot be, which is then reported.
bool ChooseContexts(const Subject& subject, ottl::Site& site, Diagnostics& diagnostics) {
  if (subject.words[2] == "in") {
    site.contexts = {ottl::FindContext(subject.words[3])};
    assert(site.contexts[0] != nullptr);
    return true;
  }
  site.contexts = ottl::ContextsOf(subject.words[3], site.version);
  const Statement* given = subject.body.Find("context");
  if (given != nullptr && (!given->value || given->value->Is(Kind::kUnknown))) return true;
  const AttributeSchema* schema = subject.body.schema.attributes.Find("context");
  if (given == nullptr || !given->value->Is(Kind::kString) || given->value->string().empty()) {
    // Where a block must name its context, that it does not is a mistake of its own.
    if (schema == nullptr || !schema->required) site.choice = ottl::Site::Choice::kInferred;
    return true;
  }
  const ottl::Context* context = ottl::FindContext(syntax::InLowerCase(given->value->string()));
  std::vector<std::string_view> allowed;
  for (const ottl::Context* each : site.contexts) {
    if (each->since == 0) allowed.push_back(each->name);
  }
  if (context != nullptr && std::ranges::count(allowed, context->name) > 0) {
    site.contexts = {context};
    return true;
  }
  // A name that is none of the catalog's choices has been reported as that.
  if (schema != nullptr && (schema->values.empty() || (context != nullptr && context->since == 0))) {
    diagnostics.Add(Diagnostic(Code::kRuleOttl, Assignment(given->node).value().range(),
                               Compose("`{}` cannot have the context {}", subject.body.name,
                                       Cite(given->value->string())))
                        .Help("it may be " + CiteAll(allowed, "or")));
  }
  return false;
}

// One place for each text. All are empty if the context is wrong.
std::vector<std::optional<ottl::Finding>> FindingsOfAll(const Subject& subject,
                                                        std::span<const std::string_view> texts,
                                                        bool are_all_known, Diagnostics& diagnostics) {
  ottl::Site site{.form = ottl::FormNamed(subject.words[1]),
                  .dialect = subject.words[0],
                  .version = catalog::CollectorVersionOf(subject.release)};
  if (!ChooseContexts(subject, site, diagnostics))
    return std::vector<std::optional<ottl::Finding>>(texts.size());
  if (site.choice == ottl::Site::Choice::kInferred && site.form == ottl::Form::kCondition) {
    std::vector<std::optional<ottl::Finding>> findings;
    for (const std::string_view& text : texts)
      findings.push_back(std::move(ottl::Check({&text, 1}, site).front()));
    return findings;
  }
  if (site.choice == ottl::Site::Choice::kInferred && !are_all_known)
    site.choice = ottl::Site::Choice::kInferredWithOthers;
  return ottl::Check(texts, site);
}

}  // namespace

void CheckOttl(const Subject& subject, Diagnostics& diagnostics) {
  assert(subject.words.size() == 4);
  std::vector<OttlText> texts;
  bool are_all_known = true;
  subject.ForEachValue([&](const Value& value, const Place& place) {
    if (value.Is(Kind::kString)) return texts.push_back({place, value.string()});
    are_all_known = false;
    if (value.Is(Kind::kUnknown) && place.is_exact)
      texts.push_back({place, {}, syntax::alloy::MapKnownParts(place.node, kGap)});
  });
  std::vector<std::string_view> views(texts.size());
  std::ranges::transform(texts, views.begin(), &OttlText::text);

  std::vector<std::optional<ottl::Finding>> findings =
      FindingsOfAll(subject, views, are_all_known, diagnostics);
  for (std::size_t index = 0; index < texts.size() && !diagnostics.overflowed(); ++index) {
    std::optional<ottl::Finding>& finding = findings[index];
    if (finding && (!texts[index].partial || SurvivesGaps(views[index], *finding)))
      diagnostics.Add(Describe(std::move(*finding), texts[index], subject.words[1]));
  }
}

}  // namespace oxbow::check::alloy
