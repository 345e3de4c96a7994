#include "tools/lsp/capabilities.h"

#include "syntax/compose.h"
#include "tools/lsp/handlers.h"

namespace oxbow::lsp {
namespace {

// In the order of the enumerators, which is that of the server's preference.
constexpr std::string_view kEncodingNames[] = {"utf-8", "utf-16", "utf-32"};

constexpr int kIncrementalSync = 2;

Encoding ChooseEncoding(const Json& offered) {
  for (std::size_t index = 0; index < std::size(kEncodingNames); ++index) {
    if (offered.Lists(kEncodingNames[index])) return static_cast<Encoding>(index);
  }
  return Encoding::kUtf16;
}

}  // namespace

Client Client::Of(const Json& params) {
  const Json capabilities = params["capabilities"];
  const Json document = capabilities["textDocument"];
  const Json item = document["completion"]["completionItem"];
  const Json workspace = capabilities["workspace"];
  return {.encoding = ChooseEncoding(capabilities["general"]["positionEncodings"]),
          .snippets = item["snippetSupport"].is_true(),
          .markdown_in_hover = document["hover"]["contentFormat"].Lists("markdown"),
          .markdown_in_completion = item["documentationFormat"].Lists("markdown"),
          .nested_symbols = document["documentSymbol"]["hierarchicalDocumentSymbolSupport"].is_true(),
          .versioned_edits = workspace["workspaceEdit"]["documentChanges"].is_true(),
          .watches_files = workspace["didChangeWatchedFiles"]["dynamicRegistration"].is_true()};
}

Json InitializeResult(const Client& client) {
  const Json capabilities = Json::Object({
      {"positionEncoding", kEncodingNames[static_cast<std::size_t>(client.encoding)]},
      {"textDocumentSync", Json::Object({{"openClose", true}, {"change", kIncrementalSync}, {"save", true}})},
      {"codeActionProvider", Json::Object({{"codeActionKinds", Json::Array({kQuickFix, kFixAll})}})},
      {"completionProvider", Json::Object({{"triggerCharacters", Json::Array({".", "[", "\"", "$", "@"})}})},
      {"definitionProvider", true},
      {"documentFormattingProvider", true},
      {"documentHighlightProvider", true},
      {"documentRangeFormattingProvider", true},
      {"documentSymbolProvider", true},
      {"foldingRangeProvider", true},
      {"hoverProvider", true},
      {"referencesProvider", true},
      {"renameProvider", Json::Object({{"prepareProvider", true}})},
      {"semanticTokensProvider", Json::Object({{"legend", TokenLegend()}, {"full", true}, {"range", true}})},
  });
  return Json::Object({{"capabilities", capabilities},
                       {"serverInfo", Json::Object({{"name", "oxbow"}, {"version", OXBOW_VERSION}})}});
}

Json FileWatchers() {
  const auto watch = [](std::string_view name) {
    return Json::Object({{"globPattern", Compose("**/{}", name)}});
  };
  const Json watchers =
      Json::Array({watch(workspace::kSettingsFileName), watch("*.alloy"), watch("*.blobl")});
  const Json registration = Json::Object({{"id", "files"},
                                          {"method", "workspace/didChangeWatchedFiles"},
                                          {"registerOptions", Json::Object({{"watchers", watchers}})}});
  return Json::Object({{"registrations", Json::Array({registration})}});
}

}  // namespace oxbow::lsp
