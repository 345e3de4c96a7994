// What the editor and the server tell each other that they can do.
#pragma once

#include "tools/lsp/json.h"
#include "tools/lsp/text.h"

namespace oxbow::lsp {

struct Client {
  // From the parameters of `initialize`. What is missing or malformed counts as not supported.
  static Client Of(const Json& params);

  Encoding encoding = Encoding::kUtf16;
  bool snippets = false;
  bool markdown_in_hover = false;
  bool markdown_in_completion = false;
  bool nested_symbols = false;
  bool versioned_edits = false;
  bool watches_files = false;
};

Json InitializeResult(const Client& client);

// The parameters of the request that has the editor report changes to settings and to other configs.
Json FileWatchers();

}  // namespace oxbow::lsp
