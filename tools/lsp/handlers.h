// The result of each request. All may throw `ResponseError`.
#pragma once

#include <string_view>

#include "tools/lsp/request.h"

namespace oxbow::lsp {

inline constexpr std::string_view kQuickFix = "quickfix";
inline constexpr std::string_view kRewrite = "refactor.rewrite";
inline constexpr std::string_view kFixAll = "source.fixAll.oxbow";
inline constexpr std::string_view kFormatEmbedded = "source.format.oxbow";

// diagnostics.cc
Json Diagnostics(const Request& request);
// One with the offsets of the whole file.
Json DiagnosticJson(const Request& request, const syntax::Diagnostic& diagnostic, const Json& elsewhere = {});

// actions.cc
Json CodeActions(const Request& request);

// formatting.cc
Json Formatting(const Request& request);
Json RangeFormatting(const Request& request);
// None after a syntax error.
std::vector<syntax::TextEdit> FormattingEdits(const Request& request);
// A later text of the file, which is formatted if the file is.
syntax::Source FormattedLikeFile(const Request& request, const syntax::Source& text);

// assistance.cc
Json Completion(const Request& request);
Json Hover(const Request& request);
Json SignatureHelp(const Request& request);

// navigation.cc
Json Definition(const Request& request);
Json References(const Request& request);
Json DocumentHighlights(const Request& request);
Json PrepareRename(const Request& request);
Json Rename(const Request& request);

// structure.cc
Json DocumentLinks(const Request& request);
Json DocumentSymbols(const Request& request);
Json FoldingRanges(const Request& request);
Json SemanticTokens(const Request& request);

// workspace_symbols.cc
Json WorkspaceSymbols(const Json& params, const OpenFiles& files, const Client& client);

}  // namespace oxbow::lsp
