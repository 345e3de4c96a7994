// Diagnostics as text, without the secrets of their file.
#pragma once

#include "catalog/catalog.h"
#include "syntax/render.h"

namespace oxbow::workspace {

// Like `syntax::Render`, for a file of any kind. `catalog` is null for the built-in one.
std::string RenderWithoutSecrets(const syntax::Diagnostics& diagnostics, const std::string& path,
                                 const syntax::Source& source, syntax::Colour colour,
                                 const catalog::Catalog* catalog = nullptr);

}  // namespace oxbow::workspace
