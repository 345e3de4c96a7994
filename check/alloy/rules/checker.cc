#include "check/alloy/rules/checker.h"

#include <cstdint>
#include <set>
#include <utility>

#include "check/alloy/rules/judge.h"
#include "check/alloy/rules/languages.h"
#include "check/alloy/rules/wording.h"

namespace oxbow::check::alloy {
namespace {

using Marks = std::set<std::pair<std::uint32_t, std::uint32_t>>;

Marks::value_type MarkOf(const Diagnostic& diagnostic) {
  return {diagnostic.range.start, diagnostic.range.end};
}

// Of those that are at least as severe as `mildest`.
template <typename List>
Marks MarksOf(const List& diagnostics, syntax::Severity mildest) {
  Marks marks;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.severity <= mildest) marks.insert(MarkOf(diagnostic));
  }
  return marks;
}

// Most demands cannot be broken by defaults alone, and most of their fields are left out. This tells so
// quickly.
bool MayBeBroken(const RuleTest& demand, const Site& site) {
  using enum RuleTest::Kind;
  const bool judges_defaults = demand.fields.empty() || demand.is_comparison() || demand.kind == kSet ||
                               demand.kind == kWritten || demand.kind == kChanged || demand.kind == kIn ||
                               demand.kind == kHas || demand.kind == kListens;
  return judges_defaults ||
         std::ranges::any_of(demand.fields, [&](const RuleField& field) { return site.MayHave(field.path); });
}

}  // namespace

void RuleChecker::Check(const Body& body, const FaultyBlocks& faulty, Diagnostics& diagnostics) {
  const catalog::RuleShape* shape = catalog::RuleBook::BuiltIn().Find(body.entry.name);
  if (shape == nullptr) return;
  const Site site(body, faulty);
  std::vector<Diagnostic> found = FindIn(releases_.newest(), *shape, site);
  if (found.empty()) return;
  for (const catalog::Release older : (releases_ - releases_.newest()).List()) {
    const Marks refused = MarksOf(FindIn(older, *shape, site), syntax::Severity::kError);
    for (Diagnostic& diagnostic : found) {
      if (!diagnostic.is_error() || refused.contains(MarkOf(diagnostic))) continue;
      diagnostic.severity = syntax::Severity::kWarning;
      diagnostic.message += Compose(" (after Alloy {})", older.Spelling());
    }
  }
  // An earlier warning, such as of a deprecation, must not hide an error.
  for (const syntax::Severity severity : {syntax::Severity::kError, syntax::Severity::kWarning}) {
    Marks marked = MarksOf(diagnostics, severity);
    for (const Diagnostic& diagnostic : found) {
      if (diagnostic.severity != severity) continue;
      if (diagnostic.code == Code::kStability || marked.insert(MarkOf(diagnostic)).second)
        diagnostics.Add(diagnostic);
    }
  }
}

std::vector<Diagnostic> RuleChecker::FindIn(catalog::Release release, const catalog::RuleShape& shape,
                                            const Site& site) {
  release_ = release;
  ApplyShape(shape, site);
  return std::exchange(found_, {});
}

void RuleChecker::ApplyShape(const catalog::RuleShape& shape, const Site& site) {
  for (const Rule& rule : shape.rules()) {
    if (!rule.releases.Contains(release_)) continue;
    site.ForEachWithin(rule.scope, [&](const Site& inner) { Apply(rule, inner); });
  }
}

void RuleChecker::Apply(const Rule& rule, const Site& site) {
  if (!MayBeBroken(rule.demand, site)) return;
  // The blocks inside a faulty one are still checked.
  if ((rule.used == nullptr || !rule.conditions.empty()) && !site.is_sound()) return;
  const auto holds = [&](const RuleTest& condition) { return Judge(condition, site).truth == Truth::kYes; };
  if (std::ranges::all_of(rule.conditions, holds)) Enforce(rule, site);
}

void RuleChecker::Enforce(const Rule& rule, const Site& site) {
  using enum RuleTest::Kind;
  std::optional<Diagnostic> problem;
  if (rule.demand.kind == kUse) {
    const std::size_t before = found_.size();
    ApplyShape(*rule.used, site);
    if (rule.severity == syntax::Severity::kWarning) {
      for (Diagnostic& diagnostic : std::span(found_).subspan(before))
        diagnostic.severity = syntax::Severity::kWarning;
    }
  } else if (rule.demand.kind == kIs) {
    CheckLanguage(rule, site);
  } else if (rule.demand.kind == kListens) {
    problem = listeners_.Add(rule.demand, site);
  } else if (rule.demand.kind == kNeeds) {
    if (stability_ < ParseStabilityLevel(rule.demand.words[0]))
      problem = ExplainStability(rule, site, stability_);
  } else if (const Verdict verdict = Judge(rule.demand, site); verdict.truth == Truth::kNo) {
    problem = ExplainBreach(rule, verdict, site);
  } else if (verdict.truth == Truth::kUnsure && rule.demand.kind == kAtMostOne) {
    problem = ExplainPossibleClash(rule, site);
  }
  if (problem) Raise(std::move(*problem), rule);
}

void RuleChecker::CheckLanguage(const Rule& rule, const Site& site) {
  const RuleField& field = rule.demand.fields[0];
  const Setting setting = site.Read(field.path);
  if (setting.statement == nullptr || !setting.is_attribute()) return;
  const Subject subject{setting.schema->name,
                        setting.value,
                        setting.place(),
                        site.body(),
                        std::span(rule.demand.words).subspan(1),
                        release_};
  Diagnostics problems(syntax::kMaxCheckedDiagnostics);
  FindLanguage(rule.demand.words[0])(subject, problems);
  for (const Diagnostic& problem : problems) Raise(problem, rule);
}

void RuleChecker::Raise(Diagnostic diagnostic, const Rule& rule) {
  if (rule.code) diagnostic.code = *rule.code;
  if (!rule.message.empty()) diagnostic.message = rule.message;
  if (!rule.help.empty()) diagnostic.help = rule.help;
  if (diagnostic.is_error()) diagnostic.severity = rule.severity;
  found_.push_back(std::move(diagnostic));
}

}  // namespace oxbow::check::alloy
