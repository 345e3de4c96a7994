#include "edit/renamed_arguments.h"

#include "edit/literal.h"
#include "edit/release_changes.h"
#include "model/module.h"

namespace oxbow::edit {
namespace {

using syntax::NodeRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;

// The new spelling of the value, if the replacement has one for it.
std::optional<std::string> Respell(const catalog::Replacement& replacement, NodeRef value) {
  for (const auto& [before, after] : replacement.values) {
    if (SameCode(value, Snippet::Expression(before).node())) return after;
  }
  return std::nullopt;
}

}  // namespace

bool RenameArgument(Draft& draft, NodeRef statement, Block parent, catalog::SchemaPath path,
                    const catalog::Replacement& replacement) {
  if (replacement.new_name.empty() || !Assignment::Fits(statement) ||
      model::FindAttribute(parent, replacement.new_name))
    return false;
  std::vector<std::string> new_path(path.begin(), path.end());
  new_path.back() = replacement.new_name;
  const auto has_attribute = [](const catalog::Member& member) { return member.attribute != nullptr; };
  const catalog::Releases named = draft.target().releases;
  if (!catalog::ReleasesWhere(new_path, has_attribute)
           .Contains(named.empty() ? catalog::Releases::Default() : named))
    return false;
  const NodeRef value = Assignment(statement).value();
  const std::optional<std::string> respelt = Respell(replacement, value);
  if (!replacement.values.empty() && !respelt) return false;
  // An empty value meant "not set", which a list of it does not.
  if (replacement.in_list && (value.text() == "\"\"" || value.text() == "null")) return false;
  draft.Add({RangeOfName(statement), replacement.new_name});
  if (respelt) draft.Add({value.range(), *respelt});
  if (replacement.in_list) {
    draft.Add({syntax::Range::EmptyAt(value.range().start), "["});
    draft.Add({syntax::Range::EmptyAt(value.range().end), "]"});
  }
  draft.CountMatches(1);
  return true;
}

}  // namespace oxbow::edit
