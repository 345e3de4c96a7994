// The template languages that a config may be written in.
#pragma once

#include <cstdint>

namespace oxbow::syntax {

enum class Dialect : std::uint8_t { kNone, kJinja, kGo, kTerraform, kEnvsubst };

}  // namespace oxbow::syntax
