#include "edit/set.h"

#include <algorithm>

#include "edit/insertion.h"
#include "edit/literal.h"
#include "edit/parents.h"
#include "edit/selection.h"
#include "edit/templates.h"
#include "eval/alloy/library/library.h"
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
  using Schema = catalog::BodySchema;
  const Schema* schema = SchemaOfMatch(parent, draft.catalog());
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

bool HoldsNames(NodeRef holder) {
  return holder.Is(NodeKind::kObject) || Block::Fits(holder) || holder.Is(NodeKind::kFile);
}

void Create(Draft& draft, const Match& parent, const std::string& name, const Snippet& value) {
  const NodeRef holder = parent.value();
  const bool is_object = holder.Is(NodeKind::kObject);
  const std::optional<std::string> key = SpellKey(name);
  if (is_object ? !key : !syntax::alloy::IsIdentifier(name)) {
    draft.Refuse(Diagnostic(
        Code::kRefusedEdit, holder.first_token().range(),
        Compose("Alloy cannot represent {} as {}", Cite(name), is_object ? "a key" : "an attribute's name")));
  } else if (is_object) {
    InsertItem(draft, {holder}, value.Named(*key));
  } else {
    CreateAttribute(draft, parent, name, value);
  }
}

// The first step that may be created. What follows `**` must exist, or it would be created everywhere.
std::size_t FirstCreatable(std::span<const Step> steps) {
  std::size_t first = steps.size();
  while (first > 0 && steps[first - 1].kind == Step::Kind::kName) --first;
  return first > 0 && steps[first - 1].kind == Step::Kind::kAnyDepth ? first + 1 : first;
}

// A place where the address ends too soon, and can be completed.
struct Gap {
  const Match* holder;
  const Step* first;
  std::optional<Parents> parents;  // Nothing if only the last step is lacking.
};

std::optional<Gap> GapAt(const Waypoint& waypoint, std::span<const Step> steps,
                         const catalog::Catalog& catalog) {
  const std::span<const Step> names = steps.subspan(waypoint.next_step);
  const NodeRef holder = waypoint.match.value();
  if (!HoldsNames(holder) || HasChildNamed(holder, names)) return std::nullopt;
  Gap gap{&waypoint.match, &names.front()};
  if (names.size() == 1) return StartsABlock(holder, names.front().name) ? std::nullopt : std::optional(gap);
  gap.parents = SpellParents(waypoint.match, names, catalog);
  return gap.parents ? std::optional(gap) : std::nullopt;
}

void Fill(Draft& draft, const Gap& gap, const Snippet& value) {
  if (!gap.parents) {
    Create(draft, *gap.holder, gap.first->name, value);
    return;
  }
  const std::string code =
      gap.parents->opening + value.Render({"", "\t", "\n", draft.source().dialect()}) + gap.parents->closing;
  if (gap.parents->outermost == Parents::Outermost::kBlock) {
    InsertStatements(draft, {gap.holder->node}, Snippet::Statements(code));
  } else {
    Create(draft, *gap.holder, gap.first->name, Snippet::Expression(code));
  }
}

// For a waypoint without a gap, where the user may still think that the value was set.
void WarnIfOutOfReach(Draft& draft, const Waypoint& waypoint, std::span<const Step> steps,
                      WithParents parents) {
  const Match& match = waypoint.match;
  const NodeRef holder = match.value();
  const std::string name = Cite(steps[waypoint.next_step].name);
  if (Assignment::Fits(match.node) && steps[waypoint.next_step - 1].kind == Step::Kind::kName &&
      !HoldsNames(holder) && !holder.Is(NodeKind::kArray) && !holder.Is(NodeKind::kLiteral)) {
    draft.Warn(Diagnostic(Code::kRefusedEdit, holder.range(),
                          Compose("{} is not set here, as this value is computed", name)));
  } else if (parents == WithParents::kYes && Block::Fits(holder) &&
             SchemaOfMatch(match, draft.catalog()) == nullptr && waypoint.next_step + 1 < steps.size() &&
             !HasChildNamed(holder, steps.subspan(waypoint.next_step))) {
    draft.Warn(Diagnostic(Code::kRefusedEdit, holder.first_token().range(),
                          Compose("{} is not created here, because the catalog has no such block", name))
                   .Help("create it with `oxbow add`"));
  }
}

std::size_t CountInModules(const Draft& draft, std::span<const Step> steps, const Exploration& own) {
  const Exploration found =
      Explore(draft.tree(), steps, Start::kModules, std::max<std::size_t>(FirstCreatable(steps), 1));
  return CountOthers(found.matches, own.matches) +
         static_cast<std::size_t>(std::ranges::count_if(found.waypoints, [&](const Waypoint& waypoint) {
           return steps.front().kind == Step::Kind::kName &&
                  GapAt(waypoint, steps, draft.catalog()).has_value();
         }));
}

}  // namespace

void Set(Draft& draft, const Address& address, const Snippet& value, WithParents parents) {
  const std::span<const Step> steps = address.steps;
  Exploration found = Explore(draft.tree(), steps, Start::kFile, FirstCreatable(steps));
  if (address.stays_out_of_modules()) draft.passed_over().in_modules += CountInModules(draft, steps, found);
  const std::vector<Match> matches = Outermost(std::move(found.matches));
  for (const Match& match : matches) {
    ReplaceValue(draft, match, value);
    WarnIfBareWord(draft, match, value);
  }
  draft.CountMatches(matches.size());
  for (const Waypoint& waypoint : found.waypoints) {
    const auto later = std::ranges::upper_bound(matches, waypoint.match.node.range().start, {},
                                                [](const Match& match) { return match.node.range().start; });
    const bool is_replaced = !waypoint.match.ancestors.empty() && later != matches.begin() &&
                             (later - 1)->node.range().end >= waypoint.match.node.range().end;
    if (is_replaced) continue;
    const std::optional<Gap> gap = GapAt(waypoint, steps, draft.catalog());
    if (!gap) {
      if (waypoint.next_step > 0) WarnIfOutOfReach(draft, waypoint, steps, parents);
    } else if (gap->parents && parents == WithParents::kNo) {
      ++draft.passed_over().lacking_parents;
    } else {
      Fill(draft, *gap, value);
      draft.CountMatches(1);
      WarnIfBareWord(draft, waypoint.match, value);
    }
  }
}

}  // namespace oxbow::edit
