// What holds for any text that is given as OTTL, or as an exporter's YAML.
#pragma once

#include <string_view>

namespace oxbow::properties {

// An input that starts with `~` holds a generator's choices, and one with `!` also damages the result.
void CheckOttl(std::string_view input);
void CheckInlineYaml(std::string_view input);

}  // namespace oxbow::properties
