#include "ide/alloy/actions/old_arguments.h"

#include <algorithm>

#include "edit/deletion.h"
#include "edit/insertion.h"
#include "edit/release_changes.h"
#include "edit/renamed_arguments.h"
#include "edit/surroundings.h"
#include "edit/templates.h"
#include "ide/cursor.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::ide::alloy {
namespace {

using syntax::NodeRef;
using syntax::alloy::Block;

// A name and a password go together, so all that belong in the block move at once.
void ProposeMove(Proposals& proposals, NodeRef parent, std::vector<std::string> path,
                 const std::string& target) {
  const syntax::Tree& tree = proposals.tree();
  std::vector<NodeRef> moved;
  std::vector<std::string_view> names;
  std::string code;
  for (const NodeRef statement : parent.children()) {
    path.back() = edit::NameOfStatement(statement);
    const catalog::Replacement* replacement = catalog::FindReplacement(path);
    if (replacement == nullptr || replacement->new_block != target) continue;
    if (!edit::IsUnconditional(statement, parent)) return;
    moved.push_back(statement);
    names.push_back(statement.first_token().text());
    code += Compose("{}\n", tree.source().Slice({edit::StartWithComments(tree, statement.first_token()),
                                                 edit::EndWithComments(tree, statement.last_token())}));
  }
  const auto take_out = [&](edit::Draft& draft) {
    for (NodeRef& statement : moved) statement = NodeIn(draft, statement);
    edit::Delete(draft, moved);
  };
  // The parent starts where it did.
  const auto put_in = [&](edit::Draft& draft) {
    const NodeRef holder = NodesAt(draft.tree(), parent.range().start).back();
    if (!Block::Fits(holder)) return;
    for (const NodeRef statement : holder.children()) {
      if (!Block::Fits(statement) || edit::NameOfStatement(statement) != target) continue;
      if (edit::IsUnconditional(statement, holder))
        edit::InsertStatements(draft, {statement}, edit::Snippet::Statements(code));
      return;
    }
    edit::InsertStatements(draft, {holder}, edit::Snippet::Statements(Compose("{} {{\n{}}}", target, code)));
  };
  proposals.Add(Compose("move {} into `{}`", syntax::CiteAll(names, "and"), target), take_out, put_in);
}

}  // namespace

void ProposeReplacement(Proposals& proposals, std::uint32_t offset) {
  const std::vector<NodeRef> nodes = NodesAt(proposals.tree(), offset);
  const NodeRef statement = nodes.back();
  std::vector<std::string> path = proposals.NestAt(offset).path;
  if (statement.Is(syntax::NodeKind::kAttribute)) {
    path.push_back(edit::NameOfStatement(statement));
  } else if (!Block::Fits(statement)) {
    return;
  }
  if (path.size() < 2 || statement.range().start != offset) return;
  const catalog::Replacement* replacement = catalog::FindReplacement(path);
  // A record's `*` also covers names that no release has had, which are slips.
  if (replacement == nullptr || catalog::ReleasesWhere(path, &catalog::Member::exists).empty()) return;

  const NodeRef parent = nodes[nodes.size() - 2];
  if (replacement->is_idle) {
    proposals.Add(Compose("remove `{}`, which has no effect", path.back()),
                  [&](edit::Draft& draft) { edit::Delete(draft, std::array{NodeIn(draft, statement)}); });
  } else if (!replacement->new_block.empty()) {
    ProposeMove(proposals, parent, path, replacement->new_block);
  } else if (!replacement->new_name.empty()) {
    proposals.Add(Compose("replace `{}` with `{}`", path.back(), replacement->new_name),
                  [&](edit::Draft& draft) {
                    edit::RenameArgument(draft, NodeIn(draft, statement), Block(NodeIn(draft, parent)), path,
                                         *replacement);
                  });
  }
}

}  // namespace oxbow::ide::alloy
