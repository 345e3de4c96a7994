// What holds for every action, however the config is saved. tests/data/lsp has what each one writes.
#include "ide/actions.h"

#include <gmock/gmock.h>

#include "catalog/upgrades.h"
#include "fuzz/properties/editor.h"
#include "syntax/compose.h"
#include "workspace/line_matching.h"

namespace oxbow::lsp {
namespace {

using properties::Editor;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr const char* kConfigsWithActions[] = {
    "local.file \"f\" {\n\tis_secret = true // é\n}\n",
    "loki.source.journal \"j\" {\n\tforward_to = [loki.write.w.receiver]\n}\n",
    "logging { }\n\n// Old.\nloki.echo \"e\" { }\n",
    ("logging { }\n\notelcol.auth.basic \"b\" {\n\t// Ours.\n\tusername = \"u\"\n"
     "\tpassword = \"hunter2\"\n}\n"),
    "remotecfg {\n\tmetadata = {}\n\tid       = \"a\"\n}\n",
};

// The new text for each title, with all of the file selected.
std::map<std::string, std::string> ActionsOn(const std::string& path, const std::string& text) {
  Editor editor;
  editor.Start();
  editor.Open(path, text);
  std::map<std::string, std::string> results;
  for (const Json& action :
       editor.AskAt("codeAction", path, syntax::Range::At(0, text.size()))["result"].items()) {
    if (!action["kind"].text().starts_with("source"))
      results.emplace(action["title"].text(), editor.WithWorkspaceEdit(action["edit"]).at(path));
  }
  return results;
}

std::string Saved(std::string_view text, std::string_view head, std::string_view margin,
                  std::string_view line_end) {
  std::string saved(head);
  for (std::string_view line : workspace::SplitLines(text)) {
    line.remove_suffix(1);
    saved += Compose("{}{}{}", line.empty() ? "" : margin, line, line_end);
  }
  // In YAML, a formatted config is indented by spaces.
  for (std::size_t tab = 0; !margin.empty() && (tab = saved.find('\t', tab)) != std::string::npos;)
    saved.replace(tab, 1, "  ");
  return saved;
}

TEST(Actions, AreTheSameHoweverTheConfigIsSaved) {
  const std::tuple<const char*, const char*, const char*, const char*> forms[] = {
      {"/a.alloy", "", "", "\r\n"},
      {"/a.alloy.j2", "{# Of a role. #}\n\n", "", "\n"},
      {"/a.yaml", "a.alloy: |\n", "  ", "\n"},
      {"/a.yaml", "a.alloy: |\r\n", "  ", "\r\n"}};
  for (const char* config : kConfigsWithActions) {
    const std::map<std::string, std::string> plain = ActionsOn("/a.alloy", config);
    EXPECT_GE(plain.size(), 2) << config;
    for (const auto& [path, head, margin, line_end] : forms) {
      std::map<std::string, std::string> expected = plain;
      for (auto& [title, text] : expected) text = Saved(text, head, margin, line_end);
      EXPECT_EQ(ActionsOn(path, Saved(config, head, margin, line_end)), expected) << path;
    }
  }
}

TEST(Actions, NeverShowTheSecretThatTheyReplace) {
  Editor editor;
  editor.Start();
  editor.Open("/a.alloy", "remotecfg { bearer_token = \"hunter2\" }\n");
  const std::string answer = editor.AskAt("codeAction", "/a.alloy", {}).Dump();
  EXPECT_THAT(answer, HasSubstr("replace the secret"));
  EXPECT_THAT(answer, Not(HasSubstr("hunter2")));
}

TEST(Actions, NoFixQuotesASecretInItsTitle) {
  for (const char* attribute : {"password = 'hunter2'", "password = hunter2!", "data_source_name = 'hunter2'",
                                "url = 'https://ann:hunter2@example.com'"}) {
    for (const auto& [title, text] :
         ActionsOn("/a.alloy", Compose("prometheus.exporter.mysql \"m\" {{\n\t{}\n}}\n", attribute)))
      EXPECT_THAT(title, Not(HasSubstr("hunter2")));
  }
  EXPECT_EQ(ActionsOn("/a.alloy", "remotecfg { bearer_token = 'hunter2' }\n").begin()->first,
            "apply the fix for `syntax/quotes`");
}

TEST(Actions, OnlyThoseOfTheKindsAskedForAreMade) {
  Editor editor;
  editor.Start();
  editor.Open("/a.alloy", "otelcol.auth.bearer \"b\" { token = \"t\" }\n");
  const auto kinds = [&](std::string_view only) {
    std::vector<std::string> found;
    const Json params =
        Json::Parse(Compose(R"({{"textDocument":{{"uri":"file:///a.alloy"}},"context":{{"only":["{0}"]}},
      "range":{{"start":{1},"end":{1}}}}})",
                            only, R"({"line":0,"character":0})"));
    for (const Json& action : editor.Ask("textDocument/codeAction", params)["result"].items())
      found.emplace_back(action["kind"].text());
    return found;
  };
  EXPECT_THAT(kinds("refactor"), ElementsAre("refactor.rewrite"));
  EXPECT_THAT(kinds("quickfix"), ElementsAre("quickfix", "quickfix"));
  EXPECT_THAT(kinds("source"), ElementsAre());
}

TEST(Actions, ALargeSelectionGetsThoseOfItsFirstFindings) {
  std::string text;
  for (int number = 0; number < 100; ++number) text += Compose("loki.echo \"e{}\" {{ }}\n", number);
  // One title for all that silence.
  EXPECT_EQ(ActionsOn("/a.alloy", text).size(), ide::kMostFindingsWithActions + 1);
}

TEST(Actions, CreateEveryComponentThatCanBeReferredTo) {
  Editor editor;
  editor.disk().files["/.oxbow.toml"] = "[check]\nstability = \"experimental\"\ncommunity = true\n";
  editor.Start();
  std::vector<std::string> left_out;
  for (const catalog::CatalogEntry& entry : catalog::Catalog::BuiltIn().entries()) {
    if (!entry.is_component || entry.exports.empty()) continue;
    editor.Open("/a.alloy", Compose("declare \"d\" {{ export \"e\" {{ value = {}.a.{} }} }}", entry.name,
                                    entry.exports.begin()->name));
    if (editor.AskAt("codeAction", "/a.alloy", {}).Dump().find(R"("title":"create)") == std::string::npos)
      left_out.push_back(entry.name);
  }
  EXPECT_THAT(left_out, ElementsAre());
}

TEST(Actions, EachBlockThatArgumentsMoveIntoTakesThem) {
  for (const catalog::Replacement& replacement : catalog::AllReplacements()) {
    if (replacement.new_block.empty()) continue;
    std::vector<std::string> path = {replacement.place.components.front()};
    path.insert(path.end(), replacement.place.steps.begin(), replacement.place.steps.end());
    path.insert(path.end() - 1, replacement.new_block);
    EXPECT_TRUE(FindMember(catalog::Catalog::BuiltIn(), path).exists()) << path.front() << ' ' << path.back();
  }
}

}  // namespace
}  // namespace oxbow::lsp
