#include "inner/ottl/check.h"

#include <algorithm>
#include <set>
#include <tuple>

#include "inner/ottl/arguments.h"
#include "inner/ottl/names.h"
#include "inner/ottl/slips.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::inner::ottl {
namespace {

class TreeChecker {
 public:
  TreeChecker(std::string_view text, const Environment& environment)
      : text_(text), environment_(environment) {}

  std::optional<Finding> Check(const Node& root) {
    Visit(root);
    return std::move(found_);
  }

 private:
  void Note(std::optional<Finding> finding) {
    if (finding && (!found_ || (finding->is_certain && !found_->is_certain))) found_ = std::move(finding);
  }

  void Visit(const Node& node) {
    if (found_ && found_->is_certain) return;
    if (node.Is(Kind::kCall)) return VisitCall(node);
    // The names in a call's keys are not looked up.
    if (node.Is(Kind::kIndexed)) return Visit(node.children[0]);
    if (node.Is(Kind::kPath)) Note(CheckPath(node, environment_));
    if (node.Is(Kind::kEnum)) Note(CheckEnum(node, environment_));
    if (node.Is(Kind::kFunctionName)) {
      const std::string meant(LiteralMeantBy(node.name));
      const bool is_function = FindFunction(node.name) != nullptr;
      Note(Finding{Fault::kName,
                   {node.range, Compose("{} is not a value", syntax::Cite(node.name)),
                    is_function     ? "call it, with parentheses"
                    : meant.empty() ? "text needs double quotes"
                                    : "",
                    meant}});
    }
    for (const Node& child : node.children) Visit(child);
  }

  void VisitCall(const Node& call) {
    if (std::optional<Finding> finding = CheckFunctionName(call, environment_))
      return Note(std::move(finding));
    BoundCall bound{call};
    if (std::optional<Finding> finding = Bind(*FindFunction(call.name), environment_.version, bound))
      return Note(std::move(finding));
    for (const auto& [parameter, value] : bound.arguments) {
      const bool names_function =
          parameter.kind == "function" && (value->Is(Kind::kFunctionName) || value->Is(Kind::kEnum));
      names_function ? Note(CheckFunctionName(*value, environment_)) : Visit(*value);
    }
    Note(CheckArguments(bound, text_, environment_));
  }

  std::string_view text_;
  const Environment& environment_;
  std::optional<Finding> found_;
};

// What inference goes by.
struct Mentions {
  void Add(const Node& node) {
    if (node.Is(Kind::kPath)) prefixes.insert(PrefixOf(node));
    if (node.Is(Kind::kEnum) && FindFunction(node.name) == nullptr) enums.insert(node.name);
    if (const Function* function = node.Is(Kind::kCall) ? FindFunction(node.name) : nullptr)
      functions.insert(function);
    for (const Node& child : node.children) Add(child);
  }

  bool AreAllIn(const Context& context, int version) const {
    return std::ranges::all_of(enums, [&](std::string_view name) { return context.HasEnum(name); }) &&
           std::ranges::all_of(functions, [&](const Function* function) {
             return IsInContext(*function, context.name, version);
           });
  }

  std::set<std::string_view> prefixes;  // With an empty one, if a path has none.
  std::set<std::string_view> enums;
  std::set<const Function*> functions;
};

// Null if no path names one of the site's contexts.
const Context* Infer(const Mentions& mentions, const Site& site) {
  const auto named = std::ranges::find_if(
      site.contexts, [&](const Context* context) { return mentions.prefixes.contains(context->name); });
  if (named == site.contexts.end()) return nullptr;
  if (mentions.AreAllIn(**named, site.version)) return *named;
  for (const Context* context : site.contexts) {
    if (context->since == 0 && context->Sees((*named)->name) && mentions.AreAllIn(*context, site.version))
      return context;
  }
  return *named;
}

// Nothing if any of the contexts takes it. Else the finding of the one that gets furthest.
std::optional<Finding> CheckInAny(const Node& tree, std::string_view text,
                                  std::span<const Context* const> contexts, const Site& site) {
  std::optional<Finding> best;
  // A missing prefix is a better guess than a field that some other context lacks.
  const auto rank = [](const Finding& finding) {
    return std::tuple(!finding.is_certain, finding.problem.range.start, !finding.problem.suggestion.empty());
  };
  for (const Context* context : contexts) {
    const Environment environment{context, site.dialect, site.version, site.choice != Site::Choice::kGiven};
    std::optional<Finding> finding = TreeChecker(text, environment).Check(tree);
    if (!finding) return std::nullopt;
    // Of equals, these two are meant more often than the one that is tried before each.
    const bool is_common = context->name == "span" || context->name == "datapoint";
    if (!best || rank(*finding) > rank(*best) || (is_common && rank(*finding) == rank(*best)))
      best = std::move(finding);
  }
  return best;
}

// Text that another tool fills in is often not OTTL until then.
bool MayBeFilledIn(std::string_view text, const Finding& finding) {
  const std::size_t start = finding.problem.range.start;
  const std::size_t action = text.find("{{");
  return text.substr(start).starts_with("${") ||
         (action != std::string_view::npos && text.find("}}", action) != std::string_view::npos);
}

}  // namespace

std::vector<std::optional<Finding>> Check(std::span<const std::string_view> texts, const Site& site) {
  std::vector<std::optional<Finding>> findings(texts.size());
  std::vector<std::optional<Node>> trees;
  Mentions mentions;
  bool is_inferred = site.choice == Site::Choice::kInferred;
  for (const std::string_view text : texts) {
    Finding finding;
    if (trees.emplace_back(Parse(text, site.form, finding))) continue;
    finding.is_certain = !MayBeFilledIn(text, finding);
    findings[trees.size() - 1] = std::move(finding);
    is_inferred = false;
  }
  for (std::size_t index = 0; is_inferred && index < trees.size(); ++index) mentions.Add(*trees[index]);
  const Context* inferred = is_inferred ? Infer(mentions, site) : nullptr;
  // Which context the scope's old name chooses was not measured, and a path without its prefix may need any.
  if (inferred != nullptr && inferred->signal.empty() &&
      (mentions.prefixes.contains("instrumentation_scope") || mentions.prefixes.contains("")))
    inferred = nullptr;
  const std::span<const Context* const> contexts =
      inferred != nullptr ? std::span<const Context* const>(&inferred, 1) : site.contexts;
  for (std::size_t index = 0; index < trees.size(); ++index) {
    if (trees[index]) findings[index] = CheckInAny(*trees[index], texts[index], contexts, site);
  }
  if (is_inferred && !trees.empty() && mentions.prefixes.empty() && !findings[0]) {
    findings[0] = {Fault::kArgument,
                   {trees[0]->range, "no path tells the context",
                    "use a path with its prefix, or a block that names the context"}};
  }
  return findings;
}

}  // namespace oxbow::inner::ottl
