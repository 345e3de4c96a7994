#include "ide/alloy/actions/remedies.h"

#include "edit/remove.h"
#include "ide/alloy/actions/literal_secrets.h"
#include "ide/alloy/actions/missing_components.h"
#include "ide/alloy/actions/old_arguments.h"
#include "ide/alloy/actions/required_parts.h"
#include "ide/silencing.h"
#include "model/addresses.h"
#include "syntax/quoting.h"

namespace oxbow::ide::alloy {
namespace {

// The other finding of that code marks an output that goes nowhere.
void ProposeRemoval(Proposals& proposals, syntax::Range marked) {
  const Entity* entity = proposals.NestAt(marked.start).body.entity;
  if (entity == nullptr || entity->header_range() != marked) return;
  proposals.Add("remove " + syntax::Cite(entity->id), [&](edit::Draft& draft) {
    edit::Draft* const drafts[] = {&draft};
    edit::Remove(edit::Drafts(drafts), edit::Address::Parse(model::AddressOf(*entity)), {});
    // In a template, several branches may have a block of that id.
    if (draft.matches() != 1) draft.Refuse({syntax::Code::kRefusedEdit, marked, "it is not the only one"});
  });
}

}  // namespace

std::vector<Action> RemediesFor(const Project& project, const syntax::Diagnostic& finding,
                                const printer::Options& format) {
  using syntax::Code;
  if (project.own().is_broken()) return {};
  Proposals proposals(project, format);
  const std::uint32_t offset = finding.range.start;
  switch (finding.code) {
    case Code::kMissingAttribute:
    case Code::kMissingBlock:
      ProposeRequiredParts(proposals, offset);
      break;
    case Code::kRuleIncomplete:
      ProposeDemandedParts(proposals, offset);
      break;
    case Code::kReference:
      ProposeComponent(proposals, offset);
      break;
    case Code::kUnknownComponent:
      ProposeDeclare(proposals, offset);
      break;
    case Code::kUnused:
      ProposeRemoval(proposals, finding.range);
      break;
    case Code::kDeprecated:
    case Code::kUnknownAttribute:
    case Code::kUnknownBlock:
      ProposeReplacement(proposals, offset);
      break;
    default:
      break;
  }
  if (const std::optional<Silencer> silencer = Silence(proposals.tree(), syntax::Language::kAlloy, finding))
    proposals.Add(silencer->title, [&](edit::Draft& draft) { draft.Add(silencer->edit); });
  return std::move(proposals).Take();
}

std::vector<Action> RefactoringsOf(const Project& project, syntax::Range lines,
                                   const printer::Options& format) {
  if (project.own().is_broken()) return {};
  Proposals proposals(project, format);
  ProposeVariablesForSecrets(proposals, lines);
  return std::move(proposals).Take();
}

}  // namespace oxbow::ide::alloy
