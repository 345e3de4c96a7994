// The server offers what the editor says it supports, and no more.
#include <gmock/gmock.h>

#include "fuzz/properties/editor.h"

namespace oxbow::lsp {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr const char* kFlawedConfig = R"(loki.write "w" {
  endpoint { url = concat([])[0] }

}
loki.write "w" { }
loki.source.journal "j" { forward_to = [loki.write.w.receiver, ] }
logging { level = "info" }
)";

// All that the server says to an editor with these capabilities for text documents.
std::string Transcript(const std::string& capabilities) {
  properties::Editor editor;
  std::string said =
      editor.Ask("initialize", Json::Parse(R"({"capabilities":{"textDocument":{)" + capabilities + "}}}"))
          .Dump();
  editor.Open("/a.alloy", kFlawedConfig);
  said += editor.DiagnosticsOf("/a.alloy").Dump();
  for (const char* method : {"codeAction", "completion", "hover"})
    said += editor.AskAt(method, "/a.alloy", {37, 37}).Dump();
  said += editor.AskAt("documentSymbol", "/a.alloy", {}).Dump();
  editor.Open("/b.alloy", "declare \"d\" {\n  loki.write \"w\" {\n    \n  }\n  \n}\n");
  for (const std::uint32_t offset : {37U, 44U})
    said += editor.AskAt("completion", "/b.alloy", {offset, offset}).Dump();
  editor.Open("/c.alloy", "otelcol.exporter.kafka \"k\" {  }");
  return said + editor.AskAt("completion", "/c.alloy", {29, 29}).Dump();
}

TEST(Capabilities, EachIsUsedOnlyIfTheEditorHasIt) {
  const std::pair<const char*, const char*> cases[] = {
      {R"("codeAction":{"codeActionLiteralSupport":{}})", "codeActionProvider"},
      {R"("codeAction":{"codeActionLiteralSupport":{}})", R"("kind":"quickfix")"},
      {R"("codeAction":{"codeActionLiteralSupport":{},"isPreferredSupport":true})", "isPreferred"},
      {R"("completion":{"completionItemKind":{"valueSet":[22]}})", R"("kind":22)"},
      {R"("completion":{"completionItem":{"tagSupport":{"valueSet":[1]}}})", R"("tags":[1])"},
      {R"("completion":{"completionItem":{"deprecatedSupport":true}})", R"("deprecated":true)"},
      {R"("completion":{"completionItem":{"snippetSupport":true}})", R"(${1:default}\" {\n\tfilename)"},
      {R"("completion":{"completionItem":{"snippetSupport":true},"insertTextMode":1})",
       R"(${1:default}\" {\n  \tfilename)"},
      {R"("completion":{"insertTextMode":2})", R"(default\" {\n\tfilename)"},
      {R"("documentSymbol":{"symbolKind":{"valueSet":[23]}})", R"("kind":23)"},
      {R"("hover":{"contentFormat":["markdown","plaintext"]})", R"("kind":"markdown")"},
      {R"("publishDiagnostics":{"relatedInformation":true})", "relatedInformation"},
      {R"("publishDiagnostics":{"tagSupport":{"valueSet":[2]}})", R"("tags":[2])"},
      {R"("rename":{"prepareSupport":true})", "prepareProvider"},
      {R"("semanticTokens":{"requests":{"full":true}})", "semanticTokensProvider"},
  };
  const std::string plain = Transcript(R"("hover":{"contentFormat":["plaintext","markdown"]})");
  for (const auto& [capability, sign] : cases) {
    EXPECT_TRUE(Transcript(capability).find(sign) != std::string::npos) << capability;
    EXPECT_TRUE(plain.find(sign) == std::string::npos) << sign;
  }
  EXPECT_THAT(plain, HasSubstr(R"(\nline 1: it is first defined here)"));
  EXPECT_THAT(Transcript(R"("codeAction":{"codeActionLiteralSupport":{}})"), Not(HasSubstr("isPreferred")));
}

TEST(Capabilities, TokensKeepToTheEditorsNames) {
  properties::Editor editor;
  const Json result =
      editor.Ask("initialize", Json::Parse(R"({"capabilities":{"textDocument":{"semanticTokens":
    {"requests":{"full":true},"tokenTypes":["other","number","type"],"tokenModifiers":["defaultLibrary"]}}}})"));
  EXPECT_EQ(result["result"]["capabilities"]["semanticTokensProvider"].Dump(),
            R"({"legend":{"tokenTypes":["type","number"],"tokenModifiers":["defaultLibrary"]},)"
            R"("full":true,"range":false})");
  editor.Open("/a.alloy", "loki.echo \"e\" { a = 1 }");
  EXPECT_EQ(editor.AskAt("semanticTokens/full", "/a.alloy", {})["result"]["data"].Dump(),
            "[0,0,9,0,1,0,20,1,1,0]");
}

TEST(Capabilities, AHostsConfigsAreFormattedByAnActionOnSaving) {
  properties::Editor editor;
  editor.Start();
  const auto actions = [&](const std::string& path, const std::string& text) {
    editor.Open(path, text);
    return editor.Ask("textDocument/codeAction",
                      Json::Object({{"textDocument", Json::Object({{"uri", "file://" + path}})},
                                    {"context", Json::Parse(R"({"only":["source.format"]})")}}))["result"];
  };
  const Json action = actions("/a.md", "*  a\n\n```alloy\na=1\n```\n").items().at(0);
  EXPECT_EQ(action["kind"].text(), "source.format.oxbow");
  EXPECT_EQ(editor.WithWorkspaceEdit(action["edit"]).at("/a.md"), "*  a\n\n```alloy\na = 1\n```\n");
  EXPECT_EQ(actions("/a.md", "```alloy\na = 1\n```\n").Dump(), "[]");
  EXPECT_EQ(actions("/a.yaml", "a.alloy: |\n  a=(\n").Dump(), "[]");
  EXPECT_EQ(actions("/a.alloy", "a=1\n").Dump(), "[]");
}

}  // namespace
}  // namespace oxbow::lsp
