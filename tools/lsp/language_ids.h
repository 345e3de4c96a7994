// Reads an open file as the language that the editor names for it.
#pragma once

#include "tools/lsp/open_files.h"

namespace oxbow::lsp {

// `text`, read as the kind of file that `file` is. `dialect` is the setting.
workspace::Document ReadDocument(const OpenFile& file, syntax::Source text,
                                 std::optional<syntax::Dialect> dialect);

}  // namespace oxbow::lsp
