#include "ide/alloy/actions/proposals.h"

#include <algorithm>
#include <set>
#include <utility>

#include "edit/bad_text.h"
#include "ide/cursor.h"
#include "syntax/compose.h"
#include "syntax/templates/markup.h"
#include "syntax/unicode.h"

namespace oxbow::ide::alloy {

Nest Proposals::NestAt(std::uint32_t offset) const {
  Nest nest{.body = Body::Of(project_, project_.own().root(), Reach::kFolder)};
  for (const syntax::NodeRef node : NodesAt(tree(), offset)) {
    const auto block = syntax::Cast<syntax::alloy::Block>(node);
    if (!block) continue;
    if (nest.body.holds_components) nest = {.body = nest.body};
    nest.blocks.push_back(node);
    nest.path.push_back(model::NameOf(*block));
    const Body outer = std::exchange(nest.body, nest.body.Inside(*block));
    // In a template, the id may have a tag in it, or be that of a block in another branch.
    const auto entity = std::ranges::find(outer.module->entities, node, &Entity::node);
    if (entity != outer.module->entities.end()) nest.body.entity = &*entity;
  }
  return nest;
}

void Proposals::Add(std::string title, const Edit& first, const Edit& then) {
  std::optional<syntax::Source> text = Edited(tree().source(), first);
  if (text && then) text = Edited(*text, then);
  const auto is_same = [&](const Action& other) { return other.new_text.text() == text->text(); };
  if (text && std::ranges::none_of(actions_, is_same)) actions_.push_back({std::move(title), *text});
}

std::optional<syntax::Source> Proposals::Edited(const syntax::Source& source, const Edit& edit) const try {
  edit::Draft draft(project_.own().file().path, source, format_, TargetOf(project_.options()));
  edit(draft);
  return draft.edits().empty() || !draft.diagnostics().empty() ? std::nullopt : draft.Finish();
} catch (const edit::BadText&) {
  return std::nullopt;  // New code that is made of the user's words may have a template's tags in it.
}

std::string Proposals::ReadOfVariable(std::string_view words) const {
  std::string stem;
  for (const char byte : words) {
    if (syntax::IsAsciiLetter(byte) || syntax::IsAsciiDigit(byte)) {
      stem += syntax::IsAsciiLetter(byte) ? static_cast<char>(byte & ~0x20) : byte;
    } else if (!stem.empty() && !stem.ends_with('_')) {
      stem += '_';
    }
  }
  if (stem.ends_with('_')) stem.pop_back();
  // One search, however many numbers are taken.
  std::set<std::string_view> taken;
  const std::string_view text = tree().source().text();
  for (std::size_t at = 0; (at = text.find('"' + stem, at)) != std::string_view::npos; ++at)
    taken.insert(text.substr(at + 1, text.find('"', at + 1) - at - 1));
  std::string name = stem;
  for (int number = 2; taken.contains(name); ++number) name = Compose("{}_{}", stem, number);
  return Compose("{}(\"{}\")", project_.catalog().library().Has("sys.env") ? "sys.env" : "env", name);
}

const std::string& WordsFor(const Entity& entity) {
  const syntax::templates::Markup* markup = entity.node.tree().markup();
  return markup != nullptr && markup->HasTag(entity.header_range()) ? entity.name : entity.id;
}

}  // namespace oxbow::ide::alloy
