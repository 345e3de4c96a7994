// What the edits must mind in a template. In a plain file, none of these does anything.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "edit/draft.h"
#include "model/module.h"

namespace oxbow::edit {

// Whether `child` is rendered whenever the start of `parent` is.
bool IsUnconditional(syntax::NodeRef child, syntax::NodeRef parent);

// Refuses to add at the end of `parent` if the tags decide where that is, or whether a comma is due there.
bool MayAppendTo(Draft& draft, syntax::NodeRef parent);
// Likewise beside an item.
bool MayAddItemTo(Draft& draft, syntax::NodeRef list);

// Refuses if the entity's name is in a placeholder or a skipped part, where no edit can follow it. Warns if a
// placeholder may complete a reference to it.
void MindHiddenUses(Draft& draft, const model::Entity& entity);

// Why `edits`, which make `after` of `before`, may break a rendering.
std::optional<syntax::Diagnostic> FindHarmToTemplate(const syntax::Tree& before,
                                                     std::span<const syntax::TextEdit> edits,
                                                     const syntax::Tree& after);

// Quoted strings in which escapes keep the dialect's engine from seeing a tag.
std::string WithoutMarkers(std::string_view strings, syntax::Dialect dialect);

}  // namespace oxbow::edit
