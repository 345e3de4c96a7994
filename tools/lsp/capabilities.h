// What the editor and the server tell each other that they can do.
#pragma once

#include <string_view>
#include <vector>

#include "tools/lsp/json.h"
#include "tools/lsp/text.h"

namespace oxbow::lsp {

struct Client {
  // From the parameters of `initialize`. What is missing or malformed counts as not supported.
  static Client Of(const Json& params);

  Encoding encoding = Encoding::kUtf16;
  bool snippets = false;
  bool indents_snippets = true;  // Whether it indents the later lines of what completion inserts.
  bool indents_plain_text = false;
  bool completion_tags = false;
  bool deprecated_completions = false;  // The older way to say the same.
  bool all_completion_kinds = false;    // Else only those of the protocol's first version.
  bool all_symbol_kinds = false;
  bool markdown_in_hover = false;
  bool markdown_in_completion = false;
  bool markdown_in_signatures = false;
  bool parameter_offsets = false;  // Else a parameter of a signature is marked by its text.
  bool nested_symbols = false;
  bool versioned_edits = false;
  bool watches_files = false;
  bool diagnostic_tags = false;
  bool related_information = false;
  bool code_actions = false;  // As edits, not only as commands.
  bool preferred_actions = false;
  bool prepares_rename = false;
  bool workspace_folders = false;
  bool full_tokens = false;
  bool range_tokens = false;
  // The legend of semantic tokens: those of ours that it knows.
  std::vector<std::string_view> token_types;
  std::vector<std::string_view> token_modifiers;
};

Json InitializeResult(const Client& client);

// The parameters of the request that has the editor report changes to settings and to other configs.
Json FileWatchers();

}  // namespace oxbow::lsp
