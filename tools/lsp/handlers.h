// The result of each request about an open file. All may throw `ResponseError`.
#pragma once

#include <string_view>

#include "tools/lsp/request.h"

namespace oxbow::lsp {

inline constexpr std::string_view kQuickFix = "quickfix";
inline constexpr std::string_view kFixAll = "source.fixAll.oxbow";
inline constexpr std::string_view kFormatEmbedded = "source.format.oxbow";

// diagnostics.cc
Json Diagnostics(const Request& request);
Json CodeActions(const Request& request);

// formatting.cc
Json Formatting(const Request& request);
Json RangeFormatting(const Request& request);
// None after a syntax error.
std::vector<syntax::TextEdit> FormattingEdits(const Request& request);

// assistance.cc
Json Completion(const Request& request);
Json Hover(const Request& request);

// navigation.cc
Json Definition(const Request& request);
Json References(const Request& request);
Json DocumentHighlights(const Request& request);
Json PrepareRename(const Request& request);
Json Rename(const Request& request);

// structure.cc
Json DocumentSymbols(const Request& request);
Json FoldingRanges(const Request& request);
Json SemanticTokens(const Request& request);

}  // namespace oxbow::lsp
