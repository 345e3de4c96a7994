#include "ide/alloy/hover.h"

#include <algorithm>

#include "ide/alloy/catalog_descriptions.h"
#include "ide/alloy/descriptions.h"
#include "ide/alloy/mentions.h"
#include "ide/alloy/ottl_choices.h"
#include "ide/cursor.h"
#include "syntax/compose.h"

namespace oxbow::ide::alloy {
namespace {

// The body that holds the byte at `offset`. That of a block's name is the one around the block.
Body BodyAround(const Project& project, std::uint32_t offset) {
  Body body = Body::Of(project, project.own().root(), Reach::kFolder);
  for (const syntax::NodeRef node : NodesAt(project.own().tree(), offset)) {
    if (syntax::alloy::Block::Fits(node) && node.range().start < offset)
      body = body.Inside(syntax::alloy::Block(node));
  }
  return body;
}

std::optional<Hover> HoverInString(const Project& project, std::uint32_t offset) {
  const std::vector<syntax::NodeRef> nodes = NodesAt(project.own().tree(), offset);
  const syntax::TokenRef token = nodes.back().first_token();
  const auto is_attribute = [](syntax::NodeRef node) { return node.Is(syntax::NodeKind::kAttribute); };
  if (!nodes.back().Is(syntax::NodeKind::kLiteral) || !IsString(token.kind()) ||
      !Touches(ContentOf(token), offset) || std::ranges::none_of(nodes, is_attribute))
    return std::nullopt;
  return OttlHover(StringSpot::Of(BodyAround(project, offset), nodes, token, ContentOf(token), offset));
}

class Describer {
 public:
  explicit Describer(const Project& project) : project_(project) {}

  std::optional<Description> Run(const Mention& mention, const Entity* block) const {
    std::optional<Description> description = Of(mention, block);
    if (description && description->link.empty() && mention.component.entry != nullptr)
      description->link = mention.component.entry->docs_url;
    return description;
  }

 private:
  std::optional<Description> Of(const Mention& mention, const Entity* block) const {
    if (mention.builtin != nullptr) return DescribeBuiltin(*mention.builtin, project_.catalog());
    if (mention.block != nullptr) return DescribeBlock(*mention.block, OwnerOf(mention), project_.catalog());
    if (mention.role == Role::kAttribute) return OfAttribute(mention, block);
    if (mention.role == Role::kVariable) return OfVariable(mention);
    if (mention.export_type) return OfExport(mention);
    if (mention.role == Role::kField) return std::nullopt;
    if (mention.spells_entity) return OfBlock(*mention.entity, mention.component);
    if (mention.component.entry != nullptr)
      return DescribeComponent(*mention.component.entry, project_.catalog());
    return std::nullopt;
  }

  Description OfBlock(const Entity& entity, const Component& component) const {
    if (entity.role == Entity::Role::kArgument) return DescribeArgument(entity, project_);
    if (entity.role == Entity::Role::kDeclare) return DescribeDeclare(entity, entity.label);
    if (component.declare != nullptr) return DescribeDeclare(*component.declare, entity.id);
    const catalog::CatalogEntry* entry = project_.catalog().Find(entity.name);
    Description description =
        entry != nullptr ? DescribeComponent(*entry, project_.catalog()) : Description();
    description.declaration = entity.id;
    return description;
  }

  Description OfExport(const Mention& mention) const {
    if (mention.entity->role == Entity::Role::kArgument) return DescribeArgument(*mention.entity, project_);
    if (!mention.spells_entity && mention.component.entry != nullptr)
      return DescribeExport(*mention.component.entry, TextOf(mention), *mention.export_type);
    return {.declaration = Compose("{} {}", TextOf(mention), mention.export_type->Spelling()),
            .summary = "Export of a custom component."};
  }

  std::optional<Description> OfVariable(const Mention& mention) const {
    const std::string name(TextOf(mention));
    if (mention.entity != nullptr) return Description{name, "Each element of the `collection` in turn."};
    if (name == "module_path") return Description{name + " string", "The folder that holds this module."};
    return std::nullopt;
  }

  // `block` is the component that it stands in, if that is known.
  std::optional<Description> OfAttribute(const Mention& mention, const Entity* block) const {
    const eval::Value* value = project_.own().ValueAt(mention.range.start);
    Description description{.declaration = std::string(TextOf(mention))};
    const Entity* argument = mention.entity;
    if (argument != nullptr) {
      description = DescribeArgument(*argument, project_);
    } else if (mention.schema != nullptr) {
      description = DescribeAttribute(*mention.schema, OwnerOf(mention), project_.catalog());
    } else if (value != nullptr) {
      description.declaration += ' ' + TypeName(*value);
    } else {
      return std::nullopt;
    }
    if (value == nullptr || (value->Is(eval::Kind::kUnknown) && !value->holds_secret())) return description;

    if (block != nullptr && block->role == Entity::Role::kArgument && TextOf(mention) == "default")
      argument = block;
    // What a module that cannot be read does with its arguments is anyone's guess.
    const bool is_secret = argument != nullptr         ? MayCarrySecret(*argument, project_)
                           : mention.schema != nullptr ? mention.schema->takes_secrets()
                                                       : mention.component.definition != nullptr;
    description.value = "= " + (is_secret ? "(secret)" : ShowValue(*value));
    return description;
  }

  std::vector<std::string> OwnerOf(const Mention& mention) const {
    return BodyAround(project_, mention.range.start).path;
  }

  std::string_view TextOf(const Mention& mention) const {
    return project_.own().file().source.Slice(mention.range);
  }

  const Project& project_;
};

}  // namespace

std::optional<Hover> HoverAt(const Project& project, std::uint32_t offset) {
  if (std::optional<Hover> hover = HoverInString(project, offset)) return hover;
  const std::vector<Mention> mentions = MentionsOf(project, project.own(), Reach::kFolder, offset);
  const Describer describer(project);
  // The mentions lead down to the cursor: the blocks around it, then its attribute.
  const Entity* block = nullptr;
  const Mention* attribute = nullptr;
  for (const Mention& mention : mentions) {
    if (mention.role == Role::kLabel && mention.defines) block = mention.entity;
    if (mention.role == Role::kAttribute) attribute = &mention;
  }
  if (const Mention* mention = ItemAt(mentions, offset)) {
    if (std::optional<Description> description = describer.Run(*mention, block))
      return Hover{mention->range, std::move(*description)};
  }
  std::optional<Description> description =
      attribute != nullptr ? describer.Run(*attribute, block) : std::nullopt;
  if (!description) return std::nullopt;
  return Hover{attribute->attribute.range(), std::move(*description)};
}

}  // namespace oxbow::ide::alloy
