#include "ide/alloy/actions/required_parts.h"

#include <algorithm>

#include "edit/insertion.h"
#include "edit/release_changes.h"
#include "edit/templates.h"
#include "eval/alloy/inference.h"
#include "eval/alloy/print.h"
#include "ide/alloy/actions/requirements.h"
#include "ide/alloy/skeletons.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::ide::alloy {
namespace {

using catalog::AttributeSchema;
using catalog::BlockSchema;
using catalog::BodySchema;
using eval::Type;
using syntax::NodeRef;
using syntax::alloy::Block;

constexpr std::size_t kMostPartsInTitle = 4;
// Each costs a few passes over the text.
constexpr int kMostChoices = 12;

void WriteEmptyValue(const AttributeSchema& attribute, Snippet& snippet) {
  const auto choice = std::ranges::find_if_not(attribute.values, &std::string::empty);
  if (choice == attribute.values.end() || !attribute.type.Is(Type::Kind::kString))
    return WriteBlankValue(attribute, snippet);
  snippet.Write(eval::alloy::Quote(*choice));
}

// The first export in sight that has this very type.
std::optional<std::string> FindExportOfType(const Body& place, const Type& type) {
  for (const Entity& entity : place.module->entities) {
    if (&entity == place.entity) continue;
    for (const Export& exported : place.ExportsOf(entity)) {
      if (exported.type == type) return entity.id + '.' + exported.name;
    }
  }
  return std::nullopt;
}

// Nothing where only an empty value can be made up: data must not be sent to a guess.
std::optional<std::string> StandInFor(const Type& type, const std::string& variable, const Body& place) {
  switch (type.kind()) {
    case Type::Kind::kAny:
    case Type::Kind::kString:
    case Type::Kind::kSecret:
    case Type::Kind::kOptionalSecret:
      return variable;
    case Type::Kind::kDuration:
      return "\"1m\"";
    case Type::Kind::kList:
    case Type::Kind::kMap: {
      if (type.element().Is(Type::Kind::kCapsule)) return std::nullopt;
      const std::optional<std::string> member = StandInFor(type.element(), variable, place);
      if (!member) return std::nullopt;
      return type.Is(Type::Kind::kList) ? Compose("[{}]", *member) : Compose("{{key = {}}}", *member);
    }
    case Type::Kind::kCapsule:
      return FindExportOfType(place, type);
    default:
      return eval::alloy::IsNumeric(type) ? std::optional("1") : std::nullopt;
  }
}

// Less the line on which completion leaves the cursor in an empty block.
std::string BracesOf(const BodySchema& schema, const WriteValue& write_value) {
  Snippet snippet;
  WriteBraces(schema, 0, snippet, write_value);
  std::string text;
  for (std::size_t at = 0; at < snippet.text.size(); ++at) {
    text += snippet.text[at];
    const std::size_t next = snippet.text[at] == '{' ? snippet.text.find_first_not_of("\n\t", at + 1) : at;
    if (next > at && snippet.text[next] == '}') at = next - 1;
  }
  return text;
}

// Attributes go with those that the block starts with, and blocks alone go last.
edit::Slot SlotForParts(NodeRef block, bool has_attributes) {
  edit::Slot slot{block};
  if (!has_attributes) return slot;
  for (const NodeRef statement : block.children()) {
    if (!edit::IsUnconditional(statement, block)) return {block};
    if (Block::Fits(statement)) return slot.anchor ? slot : edit::Slot{block, statement, edit::Side::kBefore};
    slot.anchor = statement;
  }
  return slot;
}

void ProposeParts(Proposals& proposals, const Body& body, NodeRef block, const BodySchema& lacking,
                  std::string_view verb) {
  std::vector<std::string_view> names = lacking.attributes.Names();
  for (const BlockSchema& inner : lacking.blocks) names.emplace_back(inner.name);
  if (names.empty() || body.entity == nullptr) return;
  const std::string title = Compose("{} {}", verb, syntax::CiteAll(names, "and", kMostPartsInTitle));
  for (const std::string& braces : RequiredBodies(proposals, body, lacking, WordsFor(*body.entity))) {
    proposals.Add(title, [&](edit::Draft& draft) {
      edit::InsertStatements(draft, SlotForParts(NodeIn(draft, block), !lacking.attributes.empty()),
                             edit::Snippet::Statements(braces.substr(2, braces.size() - 3)));
    });
  }
}

}  // namespace

std::vector<std::string> RequiredBodies(const Proposals& proposals, const Body& place,
                                        const BodySchema& lacking, std::string_view owner) {
  const auto write_stand_in = [&](const AttributeSchema& attribute, Snippet& snippet) {
    const std::string variable = proposals.ReadOfVariable(Compose("{} {}", owner, attribute.name));
    const std::optional<std::string> value =
        attribute.values.empty() || !attribute.type.Is(Type::Kind::kString)
            ? StandInFor(attribute.type, variable, place)
            : std::nullopt;
    value ? void(snippet.Write(*value)) : WriteEmptyValue(attribute, snippet);
  };
  return {BracesOf(lacking, WriteEmptyValue), BracesOf(lacking, write_stand_in)};
}

void ProposeRequiredParts(Proposals& proposals, std::uint32_t offset) {
  const auto [blocks, path, body] = proposals.NestAt(offset);
  if (blocks.empty()) return;
  const BodySchema arguments = body.arguments != nullptr ? SchemaOfArguments(*body.arguments) : BodySchema();
  Requirements requirements(proposals.project().options());
  ProposeParts(proposals, body, blocks.back(),
               requirements.Lacking(body.schema != nullptr ? *body.schema : arguments, path, blocks.back()),
               "add the required");
}

void ProposeDemandedParts(Proposals& proposals, std::uint32_t offset) {
  const Nest marked = proposals.NestAt(offset);
  if (marked.blocks.empty() || marked.blocks.back().range().start != offset) return;
  Requirements requirements(proposals.project().options());
  int tried = 0;
  for (Steps part : requirements.Choices(marked.path)) {
    // It goes into the deepest of its blocks that is there already.
    NodeRef holder = marked.blocks.back();
    for (NodeRef inner; !part.empty() && (inner = edit::FindWritten(holder, {part.data(), 1}));
         holder = inner)
      part.erase(part.begin());
    if (part.empty() || !Block::Fits(holder)) continue;
    if (++tried > kMostChoices) return;
    const auto [blocks, path, body] = proposals.NestAt(holder.range().start);
    if (body.schema != nullptr)
      ProposeParts(proposals, body, holder, requirements.Lacking(*body.schema, path, holder, {part}), "add");
  }
}

}  // namespace oxbow::ide::alloy
