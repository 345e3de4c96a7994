#include "tools/lsp/capabilities.h"

#include <algorithm>

#include "syntax/compose.h"
#include "tools/lsp/handlers.h"
#include "tools/lsp/roles.h"

namespace oxbow::lsp {
namespace {

// In the order of the enumerators, which is that of the server's preference.
constexpr std::string_view kEncodingNames[] = {"utf-8", "utf-16", "utf-32"};

constexpr int kIncrementalSync = 2;
constexpr std::string_view kInsertsAsIs = "1";
constexpr std::string_view kAdjustsIndentation = "2";

Encoding ChooseEncoding(const Json& offered) {
  for (std::size_t index = 0; index < std::size(kEncodingNames); ++index) {
    if (offered.Lists(kEncodingNames[index])) return static_cast<Encoding>(index);
  }
  return Encoding::kUtf16;
}

// The list is in the order of the client's preference.
bool PrefersMarkdown(const Json& formats) {
  for (const Json& format : formats.items()) {
    if (format.text() == "markdown" || format.text() == "plaintext") return format.text() == "markdown";
  }
  return false;
}

// A client that lists any values also promises to put up with the others.
bool TakesAnyValue(const Json& capability) { return capability["valueSet"].is_array(); }

// Each once. All, for a client that asks for tokens without having listed any.
std::vector<std::string_view> Known(std::span<const std::string_view> names, const Json& listed) {
  std::vector<std::string_view> known;
  for (const std::string_view name : names) {
    if ((listed.items().empty() || listed.Lists(name)) && std::ranges::count(known, name) == 0)
      known.push_back(name);
  }
  return known;
}

Json TokenOptions(const Client& client) {
  const auto list = [](const auto& names) { return std::vector<Json>(names.begin(), names.end()); };
  const Json legend = Json::Object(
      {{"tokenTypes", list(client.token_types)}, {"tokenModifiers", list(client.token_modifiers)}});
  return OnlyIf(
      client.full_tokens || client.range_tokens,
      Json::Object({{"legend", legend}, {"full", client.full_tokens}, {"range", client.range_tokens}}));
}

}  // namespace

Client Client::Of(const Json& params) {
  const Json capabilities = params["capabilities"];
  const Json document = capabilities["textDocument"];
  const Json completion = document["completion"];
  const Json item = completion["completionItem"];
  const Json signature = document["signatureHelp"]["signatureInformation"];
  const Json tokens = document["semanticTokens"];
  const Json workspace = capabilities["workspace"];
  const auto requests = [&](std::string_view kind) {
    return tokens["requests"][kind].is_true() || tokens["requests"][kind].is_object();
  };
  std::vector<std::string_view> token_types;
  for (const RoleTerms& terms : kRoleTerms) token_types.push_back(terms.token_type);
  return {.encoding = ChooseEncoding(capabilities["general"]["positionEncodings"]),
          .snippets = item["snippetSupport"].is_true(),
          .indents_snippets = completion["insertTextMode"].Dump() != kInsertsAsIs,
          .indents_plain_text = completion["insertTextMode"].Dump() == kAdjustsIndentation,
          .completion_tags = TakesAnyValue(item["tagSupport"]),
          .deprecated_completions = item["deprecatedSupport"].is_true(),
          .all_completion_kinds = TakesAnyValue(completion["completionItemKind"]),
          .all_symbol_kinds = TakesAnyValue(document["documentSymbol"]["symbolKind"]),
          .markdown_in_hover = PrefersMarkdown(document["hover"]["contentFormat"]),
          .markdown_in_completion = PrefersMarkdown(item["documentationFormat"]),
          .markdown_in_signatures = PrefersMarkdown(signature["documentationFormat"]),
          .parameter_offsets = signature["parameterInformation"]["labelOffsetSupport"].is_true(),
          .nested_symbols = document["documentSymbol"]["hierarchicalDocumentSymbolSupport"].is_true(),
          .versioned_edits = workspace["workspaceEdit"]["documentChanges"].is_true(),
          .watches_files = workspace["didChangeWatchedFiles"]["dynamicRegistration"].is_true(),
          .diagnostic_tags = TakesAnyValue(document["publishDiagnostics"]["tagSupport"]),
          .related_information = document["publishDiagnostics"]["relatedInformation"].is_true(),
          .code_actions = document["codeAction"]["codeActionLiteralSupport"].is_object(),
          .preferred_actions = document["codeAction"]["isPreferredSupport"].is_true(),
          .prepares_rename = document["rename"]["prepareSupport"].is_true(),
          .workspace_folders = workspace["workspaceFolders"].is_true(),
          .full_tokens = requests("full"),
          .range_tokens = requests("range"),
          .token_types = Known(token_types, tokens["tokenTypes"]),
          .token_modifiers = Known(kTokenModifiers, tokens["tokenModifiers"])};
}

// Formatting is announced for every file. Which server formats a host is the editor's choice.
Json InitializeResult(const Client& client) {
  const Json actions =
      Json::Object({{"codeActionKinds", Json::Array({kQuickFix, kRewrite, kFixAll, kFormatEmbedded})}});
  const Json folders = Json::Object({{"supported", true}, {"changeNotifications", true}});
  const Json capabilities = Json::Object({
      {"positionEncoding", kEncodingNames[static_cast<std::size_t>(client.encoding)]},
      {"textDocumentSync", Json::Object({{"openClose", true}, {"change", kIncrementalSync}, {"save", true}})},
      {"codeActionProvider", OnlyIf(client.code_actions, actions)},
      {"completionProvider",
       Json::Object({{"triggerCharacters", Json::Array({".", "[", "\"", "`", "/", "$", "@"})}})},
      {"definitionProvider", true},
      {"documentFormattingProvider", true},
      {"documentHighlightProvider", true},
      {"documentLinkProvider", Json::Object({{"resolveProvider", false}})},
      {"documentRangeFormattingProvider", true},
      {"documentSymbolProvider", true},
      {"foldingRangeProvider", true},
      {"hoverProvider", true},
      {"referencesProvider", true},
      {"renameProvider", client.prepares_rename ? Json::Object({{"prepareProvider", true}}) : Json(true)},
      {"semanticTokensProvider", TokenOptions(client)},
      {"signatureHelpProvider", Json::Object({{"triggerCharacters", Json::Array({"(", ","})},
                                              {"retriggerCharacters", Json::Array({")", ":"})}})},
      {"workspaceSymbolProvider", true},
      {"workspace", OnlyIf(client.workspace_folders, Json::Object({{"workspaceFolders", folders}}))},
  });
  return Json::Object({{"capabilities", capabilities},
                       {"serverInfo", Json::Object({{"name", "oxbow"}, {"version", OXBOW_VERSION}})}});
}

Json FileWatchers() {
  const auto watch = [](std::string_view name) {
    return Json::Object({{"globPattern", Compose("**/{}", name)}});
  };
  const Json watchers = Json::Array(
      {watch(workspace::kSettingsFileName), watch("*.alloy"), watch("*.blobl"), watch("*.bloblang")});
  const Json registration = Json::Object({{"id", "files"},
                                          {"method", "workspace/didChangeWatchedFiles"},
                                          {"registerOptions", Json::Object({{"watchers", watchers}})}});
  return Json::Object({{"registrations", Json::Array({registration})}});
}

}  // namespace oxbow::lsp
