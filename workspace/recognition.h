// Tells Alloy from other text without parsing it, as it may be broken, or a template.
#pragma once

#include <optional>
#include <string_view>

namespace oxbow::workspace {

// Whether the first statement is a block of any name. Comments and lines of template code may come before it.
bool StartsWithBlock(std::string_view text);
// Empty if it starts with none.
std::string_view NameOfFirstBlock(std::string_view text);

// Whether it is a component, a config block, or a slip for a component.
bool StartsWithComponent(std::string_view text);

// Whether any line starts with one.
bool HoldsComponent(std::string_view text);
// The offset of the first.
std::optional<std::size_t> FindComponent(std::string_view text);

// For a host that does not parse: whether it has a component, a key for a config, or a pipeline with a
// mapping.
bool SeemsToHoldRegion(std::string_view yaml);

}  // namespace oxbow::workspace
