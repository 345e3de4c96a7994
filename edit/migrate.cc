#include "edit/migrate.h"

#include "catalog/history.h"
#include "edit/upgrade.h"
#include "eval/alloy/library/library.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::edit {
namespace {

using syntax::Code;
using syntax::Diagnostic;

void ReplaceAlias(Draft& draft, const Reference& reference) {
  const std::string_view name = reference.name.text();
  const eval::alloy::Builtin* builtin = eval::alloy::FindBuiltin(name);
  if (builtin == nullptr || builtin->alias != name || reference.IsHidden(name)) return;
  if (!draft.catalog().library().Has(builtin->name)) return;
  if (reference.IsHidden(builtin->space())) {
    draft.Warn(Diagnostic(Code::kDeprecated, reference.name.range(),
                          Compose("`{}` cannot become `{}`, as another `{}` is in scope", name, builtin->name,
                                  builtin->space()))
                   .Help("rename that, and migrate again"));
    return;
  }
  draft.Add({reference.name.range(), std::string(builtin->name)});
  draft.CountMatches(1);
}

void WarnIfRemoved(Draft& draft, const Entity& entity) {
  catalog::Target newest = draft.target();
  if (!newest.releases.empty()) newest.releases = newest.releases.newest();
  const catalog::RemovedComponent* removed = newest.catalog().FindRemoved(entity.name);
  if (removed == nullptr) return;
  const catalog::Releases having = catalog::ReleasesWhere({&entity.name, 1}, &catalog::Member::exists);
  const catalog::Releases lacking = having.empty() ? having : catalog::Releases::All().After(having);
  draft.Inform(
      Diagnostic(Code::kRemovedComponent, entity.header_range(),
                 Compose("Alloy no longer has {}{}", syntax::Cite(entity.name),
                         lacking.empty() ? "" : ": " + DescribeAbsence(having, lacking)))
          .Help(removed->replacement.empty()
                    ? "it has no replacement"
                    : Compose("replace it with `{}`, whose arguments may differ", removed->replacement)));
}

}  // namespace

void Migrate(const Drafts& drafts, std::optional<catalog::Release> from) {
  for (Draft* draft : drafts) {
    const catalog::Target& target = draft->target();
    if (!from || (target.custom == nullptr && (target.releases.empty() || *from <= target.releases.newest())))
      continue;
    draft->Refuse(Diagnostic(Code::kRefusedEdit, syntax::Range::EmptyAt(0),
                             target.custom != nullptr
                                 ? "an upgrade cannot be planned to a catalog from a file"
                                 : Compose("this config is for Alloy {}, which is older than {}",
                                           target.releases.newest().Spelling(), from->Spelling()))
                      .Help("name the release to upgrade to with `--alloy-version`"));
    return;
  }
  const References references = drafts.Resolve();
  for (const Reference& reference : references.all()) ReplaceAlias(drafts.Of(reference.name), reference);
  for (const Entity* entity : references.entities()) {
    if (entity->role == Entity::Role::kBuiltIn) WarnIfRemoved(drafts.Of(entity->node), *entity);
  }
  Upgrade(drafts, references, from);
}

}  // namespace oxbow::edit
