#include "edit/set.h"

#include <algorithm>

#include "edit/insertion.h"
#include "edit/literal.h"
#include "edit/selection.h"
#include "edit/templates.h"
#include "eval/alloy/library/library.h"
#include "model/block_schema.h"
#include "model/module.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/suggest.h"

namespace oxbow::edit {
namespace {

using syntax::Cite;
using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;

void ReplaceValue(Draft& draft, const Match& match, const Snippet& value) {
  const NodeRef old = match.value();
  if (Block::Fits(old) || old.Is(NodeKind::kFile)) {
    draft.Refuse(Diagnostic(Code::kRefusedEdit, old.first_token().range(),
                            Compose("{} has no value to set", Block::Fits(old) ? "a block" : "the file"))
                     .Help("end the address with the name of an attribute"));
    return;
  }
  const bool is_there = !value.has_comments() && SameCode(old, value.node());
  if (!is_there) draft.Add({old.range(), value.Render(draft.MarginAt(old.first_token()))});
}

void WarnIfUnknown(Draft& draft, const Match& parent, const std::string& name) {
  std::vector<NodeRef> blocks(parent.ancestors.begin() + 1, parent.ancestors.end());
  blocks.push_back(parent.node);
  using Schema = catalog::BodySchema;
  const Schema* schema = model::FindSchema(blocks, draft.catalog());
  if (schema == nullptr || schema->open != Schema::Open::kNo || schema->attributes.Find(name) != nullptr)
    return;
  Diagnostic warning(
      Code::kUnknownAttribute, parent.node.first_token().RangeThrough(Block(parent.node).header().last_part),
      Compose("{} has no attribute {} in the catalog", Cite(model::NameOf(Block(parent.node))), Cite(name)));
  if (schema->blocks.Find(name) != nullptr) {
    warning.help = Compose("{} is a block; create it with `oxbow add`", Cite(name));
  } else if (const auto nearest = syntax::NearestName(name, schema->attributes.Names())) {
    warning.help = Compose("did you mean `{}`?", *nearest);
  }
  draft.Warn(std::move(warning));
}

void CreateAttribute(Draft& draft, const Match& parent, const std::string& name, const Snippet& value) {
  Slot place{parent.node};
  const NodeRef first = Block::Fits(parent.node) ? Block(parent.node).statements().front() : NodeRef();
  if (first && IsUnconditional(first, parent.node)) place = {parent.node, first, Side::kBefore};
  for (const NodeRef statement : parent.node.children()) {
    if (Assignment::Fits(statement) && IsUnconditional(statement, parent.node))
      place = {parent.node, statement, Side::kAfter};
  }
  const Snippet attribute = value.Named(name);
  InsertStatements(draft, place, {&attribute, 1});
  if (Block::Fits(parent.node)) WarnIfUnknown(draft, parent, name);
}

// A shell drops the quotes of `"warn"`, and leaves a name that is valid code.
void WarnIfBareWord(Draft& draft, const Match& place, const Snippet& value) {
  const std::string_view word = value.node().text();
  const auto has_variable = [](NodeRef outer) {
    return Block::Fits(outer) && model::NameOf(Block(outer)) == "foreach";
  };
  if (!value.node().Is(NodeKind::kName) || eval::alloy::IsLibraryName(word) ||
      std::ranges::any_of(place.ancestors, has_variable))
    return;
  draft.Warn(Diagnostic(Code::kUnknownName, place.node.first_token().range(),
                        Compose("the new value {} is a name, not a string", Cite(word)))
                 .Help("to give plain text, add `--string`"));
}

bool StartsABlock(NodeRef holder, const std::string& name) {
  return std::ranges::any_of(holder.children(), [&](NodeRef child) {
    return Block::Fits(child) && Block(child).header().first_part.text() == name;
  });
}

// Returns whether `parent` is a place for `name`.
bool Create(Draft& draft, const Match& parent, const std::string& name, const Snippet& value) {
  const NodeRef holder = parent.value();
  const bool is_object = holder.Is(NodeKind::kObject);
  if (!is_object && !Block::Fits(holder) && !holder.Is(NodeKind::kFile)) return false;
  const auto is_named = [&](NodeRef item) { return Assignment::Fits(item) && NameOfItem(item) == name; };
  if (std::ranges::any_of(holder.children(), is_named) || StartsABlock(holder, name)) return false;
  const std::optional<std::string> key = SpellKey(name);
  if (is_object ? !key : !syntax::alloy::IsIdentifier(name)) {
    draft.Refuse(Diagnostic(
        Code::kRefusedEdit, holder.first_token().range(),
        Compose("Alloy cannot spell {} as {}", Cite(name), is_object ? "a key" : "an attribute's name")));
  } else if (is_object) {
    InsertItem(draft, {holder}, value.Named(*key));
  } else {
    CreateAttribute(draft, parent, name, value);
  }
  return true;
}

}  // namespace

void Set(Draft& draft, const Address& address, const Snippet& value) {
  const std::span<const Step> steps = address.steps;
  const std::vector<Match> matches = Select(draft.tree(), steps);
  for (const Match& match : matches) {
    ReplaceValue(draft, match, value);
    WarnIfBareWord(draft, match, value);
  }
  draft.CountMatches(matches.size());
  if (steps.empty() || steps.back().kind != Step::Kind::kName) return;
  for (const Match& parent : Select(draft.tree(), steps.first(steps.size() - 1))) {
    if (!Create(draft, parent, steps.back().name, value)) continue;
    draft.CountMatches(1);
    WarnIfBareWord(draft, parent, value);
  }
}

}  // namespace oxbow::edit
