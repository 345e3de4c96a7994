#include "edit/upgrade.h"

#include <map>

#include "catalog/upgrades.h"
#include "edit/release_changes.h"
#include "edit/renamed_arguments.h"
#include "eval/alloy/assign.h"
#include "syntax/compose.h"

namespace oxbow::edit {
namespace {

using catalog::Catalog;
using catalog::Release;
using catalog::Releases;
using catalog::ReleasesWhere;
using catalog::SchemaPath;
using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeRef;
using syntax::alloy::Block;

bool HasAs(const catalog::Member& member, NodeRef statement) {
  return Block::Fits(statement) ? member.body != nullptr : member.attribute != nullptr;
}

// The upgrade of one draft.
class Upgrader {
 public:
  Upgrader(Draft& draft, std::optional<Release> from)
      : draft_(draft),
        last_(draft.target().releases.empty() ? Release::Newest() : draft.target().releases.newest()),
        from_(from && *from < last_ ? from : std::nullopt) {
    if (from_) changes_.emplace(*from_, last_);
  }

  void VisitEntity(const Entity& entity) {
    std::vector<std::string> path = {entity.name};
    if (Catalog::BuiltIn(last_).Find(entity.name) != nullptr) VisitBlock(entity.block(), path);
  }

 private:
  void VisitBlock(Block block, std::vector<std::string>& path) {
    const catalog::BodySchema& body = *FindMember(Catalog::BuiltIn(last_), path).body;
    if (body.open == catalog::BodySchema::Open::kConfig) return;  // Its blocks are entities.
    if (changes_) {
      for (Diagnostic& change : changes_->Of(block, path)) draft_.Inform(std::move(change));
    }
    for (const NodeRef statement : block.statements()) {
      path.push_back(NameOfStatement(statement));
      const catalog::Member member = FindMember(Catalog::BuiltIn(last_), path);
      if (!HasAs(member, statement)) {
        VisitAbsent(statement, block, path);
      } else {
        if (member.is_deprecated()) VisitDeprecated(statement, block, path);
        member.attribute != nullptr ? CompareTypes(statement, *member.attribute, path)
                                    : VisitBlock(Block(statement), path);
      }
      path.pop_back();
    }
  }

  // A name that no earlier release had is a mistake, for `check` to explain.
  void VisitAbsent(NodeRef statement, Block parent, SchemaPath path) {
    const Releases earlier = ReleasesWhere(path, [&](const catalog::Member& member) {
                               return HasAs(member, statement);
                             }).Before(last_);
    if (earlier.empty()) return;
    Replace(
        statement, parent, path,
        Compose("Alloy {} removes the {} `{}` from `{}`", Releases::All().After(earlier).oldest().Spelling(),
                Block::Fits(statement) ? "block" : "attribute", path.back(), path[path.size() - 2]),
        Code::kUpgradeRemoved);
  }

  void VisitDeprecated(NodeRef statement, Block parent, SchemaPath path) {
    if (!from_) return;  // It still loads, and `check` warns of it.
    const Releases fine = ReleasesWhere(path, [](const catalog::Member& member) {
                            return member.exists() && !member.is_deprecated();
                          }).Before(last_);
    if (fine.empty() || fine.newest() < *from_) return;
    Replace(statement, parent, path,
            Compose("Alloy {} deprecates `{}` in `{}`", Releases::All().After(fine).oldest().Spelling(),
                    path.back(), path[path.size() - 2]),
            Code::kDeprecated);
  }

  void CompareTypes(NodeRef statement, const catalog::AttributeSchema& now, SchemaPath path) {
    const catalog::AttributeSchema* then =
        from_ ? FindMember(Catalog::BuiltIn(*from_), path).attribute : nullptr;
    if (then == nullptr || eval::alloy::MayAssign(then->type, now.type)) return;
    const Releases changed = ReleasesWhere(path, [&](const catalog::Member& member) {
                               return member.attribute != nullptr && member.attribute->type == now.type;
                             }).After(*from_);
    const catalog::Replacement* replacement = catalog::FindReplacement(path);
    draft_.Inform(
        Diagnostic(Code::kUpgradeMeaning, RangeOfName(statement),
                   Compose("in Alloy {}, the type of `{}` changes from {} to {}", changed.oldest().Spelling(),
                           now.name, then->type.Spelling(), now.type.Spelling()))
            .Help(replacement != nullptr ? replacement->help : ""));
  }

  void Replace(NodeRef statement, Block parent, SchemaPath path, std::string message, Code code) {
    const catalog::Replacement* replacement = catalog::FindReplacement(path);
    Diagnostic warning(code, RangeOfName(statement), std::move(message));
    if (replacement != nullptr && RenameArgument(draft_, statement, parent, path, *replacement)) {
      warning.code = Code::kUpgradeRenamed;
      warning.message += Compose("; it is rewritten as `{}`", replacement->new_name);
    } else if (replacement != nullptr) {
      warning.help = replacement->help;
    }
    draft_.Inform(std::move(warning));
  }

  Draft& draft_;
  Release last_;
  std::optional<Release> from_;
  std::optional<ReleaseChanges> changes_;
};

}  // namespace

void Upgrade(const Drafts& drafts, const References& references, std::optional<Release> from) {
  std::map<const Draft*, Upgrader> upgraders;
  for (const Entity* entity : references.entities()) {
    Draft& draft = drafts.Of(entity->node);
    if (entity->role == Entity::Role::kInstance || draft.target().custom != nullptr) continue;
    upgraders.try_emplace(&draft, draft, from).first->second.VisitEntity(*entity);
  }
}

}  // namespace oxbow::edit
