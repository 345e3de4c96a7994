// What must hold for any YAML or Markdown file.
#pragma once

#include <string_view>

namespace oxbow::properties {

// Reads `text` as each kind of host. Places map both ways; formatting is stable, needs no rescue by its
// proof, and changes no byte outside a region; an edit is either refused or reads back as it was meant.
void CheckHost(std::string_view text);

}  // namespace oxbow::properties
