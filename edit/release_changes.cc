#include "edit/release_changes.h"

#include <algorithm>

#include "edit/literal.h"
#include "eval/alloy/print.h"
#include "eval/regex/regex.h"
#include "model/module.h"
#include "syntax/compose.h"

namespace oxbow::edit {
namespace {

using catalog::Catalog;
using catalog::Change;
using catalog::Release;
using catalog::Releases;
using catalog::SchemaPath;
using syntax::Code;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::alloy::Block;

// A value that must be computed may be anything.
bool MayMatch(NodeRef value, const eval::Regex& pattern) {
  if (value.Is(NodeKind::kArray))
    return std::ranges::any_of(value.children(), [&](NodeRef item) { return MayMatch(item, pattern); });
  const std::optional<eval::Value> literal = LiteralValue(value);
  if (!literal) return true;
  eval::Budget budget;
  return pattern.Finds(literal->Is(eval::Kind::kString) ? literal->string() : value.text(), budget);
}

// The statement to point at, or none if the change does not touch this block.
NodeRef FindAffected(const Change& change, Block block) {
  if (!change.unless.empty() && FindWritten(block.node(), change.unless)) return {};
  NodeRef affected = block.node();
  for (const auto& [attribute, pattern] : change.conditions) {
    const NodeRef statement = FindWritten(block.node(), {&attribute, 1});
    if (!statement || Block::Fits(statement)) return {};
    if (!pattern.empty() && !MayMatch(syntax::alloy::Assignment(statement).value(), eval::Regex(pattern)))
      return {};
    if (affected == block.node()) affected = statement;
  }
  return affected;
}

// As Alloy code. Empty unless it was read from Alloy's code: a change in the reference pages may be a
// correction.
std::string SureDefault(Release release, SchemaPath path) {
  const catalog::AttributeSchema* attribute = FindMember(Catalog::BuiltIn(release), path).attribute;
  const bool is_sure = attribute != nullptr && !attribute->default_is_documented &&
                       !attribute->default_value.Is(eval::Kind::kNull);
  return is_sure ? eval::alloy::Print(attribute->default_value) : "";
}

bool IsDefaultRecorded(Release release, SchemaPath path) {
  return std::ranges::any_of(catalog::AllChanges(), [&](const Change& change) {
    const std::size_t steps = change.unless.size();
    return change.release == release && change.is_default && steps < path.size() &&
           std::ranges::equal(change.unless, path.last(steps)) &&
           change.place.Matches(path.first(path.size() - steps));
  });
}

void AddDefaultChanges(std::span<const Release> releases, SchemaPath path, std::vector<Change>& changes) {
  const std::string first = SureDefault(releases.front(), path);
  if (first.empty() || first == SureDefault(releases.back(), path)) return;
  for (std::size_t index = 1; index < releases.size(); ++index) {
    const std::string before = SureDefault(releases[index - 1], path);
    const std::string after = SureDefault(releases[index], path);
    if (before.empty() || after.empty() || before == after || IsDefaultRecorded(releases[index], path))
      continue;
    changes.push_back(
        {.release = releases[index],
         .unless = {path.back()},
         .is_default = true,
         .message = Compose("the default of `{}` changes from {} to {}", path.back(), before, after),
         .help = Compose("to keep it, set `{} = {}`", path.back(), first)});
  }
}

bool IsRequired(Release release, SchemaPath path) {
  const catalog::Member member = FindMember(Catalog::BuiltIn(release), path);
  return (member.attribute != nullptr && member.attribute->required) ||
         (member.block != nullptr && member.block->required);
}

void AddRequirement(std::span<const Release> releases, SchemaPath path, std::vector<Change>& changes) {
  if (!IsRequired(releases.back(), path) || IsRequired(releases.front(), path)) return;
  const Release since =
      *std::ranges::find_if(releases, [&](Release release) { return IsRequired(release, path); });
  changes.push_back({.release = since,
                     .unless = {path.back()},
                     .message = Compose("`{}` needs `{}`", path[path.size() - 2], path.back()),
                     .help = "add it, or the config will not load"});
}

}  // namespace

std::string NameOfStatement(NodeRef statement) {
  return Block::Fits(statement) ? model::NameOf(Block(statement))
                                : std::string(statement.first_token().text());
}

syntax::Range RangeOfName(NodeRef statement) {
  const syntax::TokenRef first = statement.first_token();
  return Block::Fits(statement) ? first.RangeThrough(Block(statement).header().last_part) : first.range();
}

NodeRef FindWritten(NodeRef block, SchemaPath steps) {
  if (steps.empty()) return block;
  if (!Block::Fits(block)) return {};
  for (const NodeRef statement : Block(block).statements()) {
    if (NameOfStatement(statement) == steps.front()) return FindWritten(statement, steps.subspan(1));
  }
  return {};
}

std::vector<syntax::Diagnostic> ReleaseChanges::Of(Block block, SchemaPath path) {
  const auto [known, is_new] = by_path_.try_emplace({path.begin(), path.end()});
  if (is_new) known->second = ChangesAt(path);
  std::vector<syntax::Diagnostic> found;
  for (const Change& change : known->second) {
    const NodeRef affected =
        change.once && said_.contains(change.message) ? NodeRef() : FindAffected(change, block);
    if (!affected) continue;
    if (change.once) said_.insert(change.message);
    found.push_back(syntax::Diagnostic(change.is_default ? Code::kUpgradeDefault : Code::kUpgradeMeaning,
                                       RangeOfName(affected),
                                       Compose("in Alloy {}, {}", change.release.Spelling(), change.message))
                        .Help(change.help));
  }
  return found;
}

std::vector<Change> ReleaseChanges::ChangesAt(SchemaPath path) const {
  std::vector<Change> changes;
  for (const Change& change : catalog::AllChanges()) {
    if (from_ < change.release && change.release <= to_ && change.place.Matches(path))
      changes.push_back(change);
  }
  if (!FindMember(Catalog::BuiltIn(from_), path).exists()) return changes;
  const std::vector<Release> releases = Releases::Between(from_, to_).List();
  const catalog::BodySchema& body = *FindMember(Catalog::BuiltIn(to_), path).body;
  std::vector<std::string> inner(path.begin(), path.end());
  inner.emplace_back();
  for (const catalog::AttributeSchema& attribute : body.attributes) {
    inner.back() = attribute.name;
    if (!attribute.deprecated) AddDefaultChanges(releases, inner, changes);
    AddRequirement(releases, inner, changes);
  }
  for (const catalog::BlockSchema& block : body.blocks) {
    inner.back() = block.name;
    AddRequirement(releases, inner, changes);
  }
  std::ranges::stable_sort(changes, {}, &Change::release);
  return changes;
}

}  // namespace oxbow::edit
