#include "edit/add.h"

#include <algorithm>
#include <map>

#include "catalog/catalog.h"
#include "edit/literal.h"
#include "edit/selection.h"
#include "model/block_schema.h"
#include "model/module.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::edit {
namespace {

using catalog::BodySchema;
using syntax::Cite;
using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;

template <typename Read>
std::variant<std::vector<Snippet>, BadText> TryReading(Read read) {
  try {
    return std::vector<Snippet>{read()};
  } catch (BadText& error) {
    return std::move(error);
  }
}

bool HoldsComponents(NodeRef parent) {
  if (!Block::Fits(parent)) return parent.Is(NodeKind::kFile);
  const std::string name = model::NameOf(Block(parent));
  return name == "declare" || name == "template";
}

// What may be in `parent` only once goes by its name. Empty for anything else.
std::string UniqueName(NodeRef child, bool among_components, const BodySchema* schema,
                       const catalog::Catalog& catalog) {
  if (Assignment::Fits(child)) return NameOfItem(child) + " =";
  if (!Block::Fits(child)) return {};
  const std::string id = model::IdOf(Block(child));
  if (among_components) return Block(child).header().label || catalog.Find(id) != nullptr ? id : "";
  const catalog::BlockSchema* known = schema != nullptr ? schema->blocks.Find(id) : nullptr;
  return known != nullptr && !known->repeatable ? id : "";
}

// What one parent holds, and what has been added to it.
class Contents {
 public:
  Contents(NodeRef parent, const Match& match, const catalog::Catalog& catalog)
      : catalog_(catalog), parent_(parent), among_components_(HoldsComponents(parent)) {
    if (!Block::Fits(parent)) return;
    std::vector<NodeRef> blocks(match.ancestors.begin() + 1, match.ancestors.end());
    if (parent == match.node) blocks.push_back(parent);
    schema_ = model::FindSchema(blocks, catalog_);
  }

  // The child that `code` would repeat, if any.
  NodeRef FindNamesake(NodeRef code) {
    std::string name = UniqueName(code, among_components_, schema_, catalog_);
    if (name.empty()) return {};
    if (names_.empty()) {
      for (const NodeRef child : parent_.children())
        names_.emplace(UniqueName(child, among_components_, schema_, catalog_), child);
    }
    const auto [found, is_new] = names_.emplace(std::move(name), code);
    return is_new ? NodeRef() : found->second;
  }

  bool HasTheSame(NodeRef code) {
    const auto [known, is_new] = has_the_same_.emplace(code.id(), false);
    if (is_new)
      known->second =
          std::ranges::any_of(parent_.children(), [&](NodeRef child) { return SameCode(child, code); });
    return known->second;
  }

 private:
  const catalog::Catalog& catalog_;
  NodeRef parent_;
  bool among_components_;
  const BodySchema* schema_ = nullptr;
  std::map<std::string, NodeRef> names_;
  std::map<syntax::NodeId, bool> has_the_same_;
};

void RefuseRepeat(Draft& draft, const Match& match, NodeRef namesake) {
  const bool is_old = &namesake.tree() == &draft.tree();
  const std::string name = Assignment::Fits(namesake) ? NameOfItem(namesake) : model::IdOf(Block(namesake));
  Diagnostic error(Code::kDuplicate, (is_old ? namesake : match.node).first_token().range(),
                   Compose("{} {}", Cite(name), is_old ? "is already defined here" : "would be added twice"));
  if (is_old) error.help = "change it with `oxbow set`, or pass `--if-absent` to leave it";
  draft.Refuse(std::move(error));
}

std::optional<Slot> SlotFor(Draft& draft, const Match& match, std::optional<Side> side) {
  const NodeRef target = match.value();
  if (side && match.ancestors.empty()) {
    draft.Refuse(Diagnostic(Code::kRefusedEdit, target.first_token().range(),
                            "nothing can be added before or after the whole file")
                     .Help("to add at its start, use `--before` with its first block"));
    return std::nullopt;
  }
  if (side) return Slot{match.parent(), match.node, *side};
  if (Block::Fits(target) || target.Is(NodeKind::kFile) || target.Is(NodeKind::kArray) ||
      target.Is(NodeKind::kObject))
    return Slot{target};
  draft.Refuse(Diagnostic(Code::kRefusedEdit, target.first_token().range(),
                          "this value is not an array or an object written out in brackets")
                   .Help("replace it with `oxbow set`"));
  return std::nullopt;
}

}  // namespace

Addition Addition::OfCode(std::string_view text) {
  return {TryReading([&] { return Snippet::Statements(text); }),
          TryReading([&] { return Snippet::Expression(text); }),
          TryReading([&] { return Snippet::Field(text); })};
}

Addition Addition::OfString(std::string_view bytes) {
  const BadText misplaced("<text>", syntax::Source(bytes),
                          Diagnostic(Code::kRefusedEdit, syntax::Range::At(0, bytes.size()),
                                     "a string can only be added to an array"));
  return {misplaced, std::vector{Snippet::String(bytes)}, misplaced};
}

const std::vector<Snippet>& Addition::ReadingFor(NodeRef parent) const {
  const Reading& reading = parent.Is(NodeKind::kArray)    ? element_
                           : parent.Is(NodeKind::kObject) ? field_
                                                          : statements_;
  if (const auto* error = std::get_if<BadText>(&reading)) throw *error;
  return std::get<std::vector<Snippet>>(reading);
}

void Addition::Apply(Draft& draft, const Address& address, std::optional<Side> side, bool if_absent) const {
  std::map<syntax::NodeId, Contents> parents;
  for (const Match& match : Select(draft.tree(), address.steps)) {
    draft.CountMatches(1);
    const std::optional<Slot> place = SlotFor(draft, match, side);
    if (!place) continue;
    Contents& contents =
        parents.try_emplace(place->parent.id(), place->parent, match, draft.catalog()).first->second;
    std::vector<Snippet> absent;
    for (const Snippet& snippet : ReadingFor(place->parent)) {
      const NodeRef namesake = contents.FindNamesake(snippet.node());
      if (namesake && !if_absent) RefuseRepeat(draft, match, namesake);
      if (!namesake && !(if_absent && contents.HasTheSame(snippet.node()))) absent.push_back(snippet);
    }
    if (!syntax::List::Fits(place->parent)) {
      InsertStatements(draft, *place, absent);
    } else if (!absent.empty()) {
      InsertItem(draft, *place, absent.front());
    }
  }
}

}  // namespace oxbow::edit
