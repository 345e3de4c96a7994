#include "edit/templates.h"

#include <algorithm>
#include <vector>

#include "syntax/alloy/views.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/templates/markup.h"
#include "syntax/unicode.h"

namespace oxbow::edit {
namespace {

using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeRef;
using syntax::Range;
using syntax::templates::Markup;
using syntax::templates::Tag;

Diagnostic RefuseInTemplate(Range range, std::string message) {
  return Diagnostic(Code::kRefusedEdit, range, std::move(message)).Help("make this change by hand");
}

std::uint32_t StartOfInside(NodeRef parent) {
  if (parent.Is(syntax::NodeKind::kFile)) return 0;
  return (syntax::alloy::Block::Fits(parent) ? syntax::alloy::Block(parent).header().opener
                                             : parent.first_token())
      .start();
}

std::optional<Range> FindWord(const syntax::Source& source, Range within, std::string_view word) {
  const std::string_view text = source.Slice(within);
  for (std::size_t at = 0; (at = text.find(word, at)) != std::string_view::npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || !syntax::IsAsciiWordByte(text[at - 1])) &&
        (end == text.size() || !syntax::IsAsciiWordByte(text[end])))
      return Range::At(within.start + at, word.size());
  }
  return std::nullopt;
}

// Whether a line end is left of the white space on one side of a tag, whatever the engine's options.
bool KeepsLineEnd(std::string_view space, bool trims, bool trims_all) {
  return std::ranges::count(space, '\n') > (trims ? 1 : 0) && !(trims && trims_all);
}

// The statements and comments that may be rendered on the line of what comes before their group.
std::size_t CountJoins(const syntax::Tree& tree) {
  if (tree.markup() == nullptr) return 0;
  const std::string_view text = tree.source().text();
  const std::vector<Tag>& tags = tree.markup()->tags;
  std::vector<bool> ends_mid_line(tags.size());
  for (const Tag& tag : tags) {
    const std::size_t last = text.substr(0, tag.range.start).find_last_not_of(" \t");
    if (last != std::string_view::npos && (tag.trims_before || text[last] != '\n'))
      ends_mid_line[tag.opener] = true;
  }
  return static_cast<std::size_t>(std::ranges::count_if(tags, [&](const Tag& tag) {
    const std::size_t next = text.find_first_not_of(" \t\r\n", tag.range.end);
    if (!ends_mid_line[tag.opener] || next == std::string_view::npos ||
        !syntax::IsAsciiWordByte(text[next]) || !tree.markup()->asides.Meet(tag.range))
      return false;
    return !KeepsLineEnd(text.substr(tag.range.end, next - tag.range.end), tag.trims_after,
                         tag.range.size() > 3 && text[tag.range.end - 3] == '-');
  }));
}

}  // namespace

bool IsUnconditional(NodeRef child, NodeRef parent) {
  const Markup* markup = child.tree().markup();
  return markup == nullptr ||
         markup->BranchAt(child.range().start) == markup->BranchAt(StartOfInside(parent));
}

bool MayAppendTo(Draft& draft, NodeRef parent) {
  const Markup* markup = draft.tree().markup();
  if (markup == nullptr) return true;
  const auto is_defined = [&](NodeRef child) { return markup->definitions.Meet(child.range()); };
  if (parent.Is(syntax::NodeKind::kFile) && !markup->definitions.empty() &&
      std::ranges::all_of(parent.children(), is_defined)) {
    draft.Refuse(Diagnostic(Code::kRefusedEdit, parent.first_token().range(),
                            "this template has only definitions, so its end may never be rendered")
                     .Help("say where, with `--before` or `--after`"));
  } else if (markup->BranchAt(parent.last_token().start()) != markup->BranchAt(StartOfInside(parent))) {
    draft.Refuse(RefuseInTemplate(parent.first_token().range(),
                                  "it depends on the template's values where this ends"));
  } else {
    return true;
  }
  return false;
}

bool MayAddItemTo(Draft& draft, NodeRef list) {
  const Markup* markup = draft.tree().markup();
  if (markup == nullptr || !markup->HasTag(list.range())) return true;
  const auto owns_its_line = [](NodeRef item) {
    const syntax::TokenRef comma = syntax::List::CommaAfter(item);
    return item.first_token().starts_line() && comma && comma.range().size() > 0 &&
           comma.next().starts_line();
  };
  const bool lacks_comma = std::ranges::any_of(
      list.children(), [](NodeRef item) { return item.last_token().next().range().size() == 0; });
  const bool is_plain =
      !lacks_comma && !HasOwn(list, markup->holes) && !markup->HasTag(list.first_token().range()) &&
      (!HasOwn(list, markup->variations) || std::ranges::all_of(list.children(), owns_its_line));
  if (!is_plain)
    draft.Refuse(RefuseInTemplate(list.first_token().range(),
                                  "it depends on the template's values where this list needs commas"));
  return is_plain;
}

void MindHiddenUses(Draft& draft, const model::Entity& entity) {
  const Markup* markup = draft.tree().markup();
  if (markup == nullptr) return;
  const bool is_definition =
      entity.role == model::Entity::Role::kDeclare || entity.role == model::Entity::Role::kImport;
  const std::string spellings[] = {is_definition ? entity.label : entity.id,
                                   Compose("{} \"{}\"", entity.name, entity.label)};
  for (const syntax::templates::Ranges* hidden : {&markup->asides, &markup->placeholders}) {
    for (const Range part : *hidden) {
      if (&entity.node.tree() == &draft.tree() && syntax::templates::Encloses(entity.header_range(), part))
        continue;
      for (const std::string& spelling : spellings) {
        const std::optional<Range> found = FindWord(draft.source(), part, spelling);
        if (found)
          return draft.Refuse(RefuseInTemplate(
              *found,
              Compose("{} is also named here, where oxbow cannot follow it", syntax::Cite(entity.id))));
      }
    }
  }
  const auto completes = [&](Range word) {
    return draft.source().text().substr(0, word.start).ends_with(entity.name + '.');
  };
  if (const auto word = std::ranges::find_if(markup->placeholders, completes);
      word != markup->placeholders.end()) {
    draft.Warn(Diagnostic(Code::kReference, *word,
                          Compose("this placeholder may stand for the label of {}", syntax::Cite(entity.id)))
                   .Help("change the template's values too"));
  }
}

std::optional<Diagnostic> FindHarmToTemplate(const syntax::Tree& before,
                                             std::span<const syntax::TextEdit> edits,
                                             const syntax::Tree& after) {
  const Markup* markup = before.markup();
  if (markup == nullptr) return std::nullopt;
  for (const auto& [range, text] : edits) {
    const std::span<const Range> kept = markup->verbatim.In(range);
    const bool is_whole =
        kept.empty() || syntax::templates::Encloses(range, {kept.front().start, kept.back().end});
    if (markup->BranchAt(range.start) != markup->BranchAt(range.end) ||
        (!is_whole && (range.size() == 0 || text.empty())))
      return RefuseInTemplate(range, "it depends on the template's values what this edit would do");
  }
  if (after.markup() != nullptr &&
      std::ranges::size(after.markup()->skipped) > std::ranges::size(markup->skipped))
    return RefuseInTemplate(edits.front().range, "the edited template could not be understood");
  if (CountJoins(after) > CountJoins(before))
    return RefuseInTemplate(edits.front().range, "a tag that removes line ends would join two statements");
  return std::nullopt;
}

std::string WithoutMarkers(std::string_view strings, syntax::Dialect dialect) {
  using syntax::Dialect;
  std::string escaped;
  for (std::size_t at = 0; at < strings.size(); ++at) {
    const char byte = strings[at];
    const char next = at + 1 < strings.size() ? strings[at + 1] : ' ';
    const bool starts_tag = (dialect == Dialect::kJinja && byte == '{' && syntax::IsOneOf(next, "{%#")) ||
                            (dialect == Dialect::kGo && byte == '{' && next == '{') ||
                            (dialect == Dialect::kTerraform && syntax::IsOneOf(byte, "$%") && next == '{') ||
                            (dialect == Dialect::kEnvsubst && byte == '$' &&
                             (syntax::IsAsciiLetter(next) || syntax::IsOneOf(next, "_{$")));
    escaped += starts_tag ? Compose("\\u{:04x}", static_cast<unsigned>(byte)) : std::string(1, byte);
  }
  return escaped;
}

}  // namespace oxbow::edit
