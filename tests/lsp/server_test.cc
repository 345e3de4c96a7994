// The protocol: framing, the life cycle, positions, and keeping in step with the editor.
#include <gmock/gmock.h>

#include "fuzz/choices.h"
#include "fuzz/properties/editor.h"
#include "fuzz/properties/serving.h"
#include "tests/support/cases.h"
#include "tests/support/sandbox.h"
#include "tools/lsp/uri.h"

namespace oxbow::lsp {
namespace {

using properties::Editor;
using testing::ElementsAre;
using testing::HasSubstr;

std::string ErrorCodesOf(const std::vector<Json>& messages) {
  std::string codes;
  for (const Json& message : messages)
    codes += (codes.empty() ? "" : " ") + (message.Has("error") ? message["error"]["code"].Dump() : "ok");
  return codes;
}

std::vector<std::string> CodesOf(const Json& diagnostics) {
  std::vector<std::string> codes;
  for (const Json& diagnostic : diagnostics.items()) codes.emplace_back(diagnostic["code"].text());
  return codes;
}

std::string ChangeMessage(std::string_view changes) {
  return Frame(
      R"({"method":"textDocument/didChange","params":{"textDocument":{"uri":"file:///a.alloy","version":9},)"
      R"("contentChanges":)" +
      std::string(changes) + "}}");
}

TEST(Server, FollowsTheLifeCycle) {
  Editor editor;
  EXPECT_EQ(editor.Ask("shutdown", {})["error"]["code"].Dump(), "-32002");
  editor.Open("/early.alloy", "{");
  EXPECT_TRUE(editor.DiagnosticsOf("/early.alloy").is_null());
  EXPECT_EQ(editor.Ask("initialize", {})["result"]["capabilities"]["positionEncoding"].text(), "utf-16");
  EXPECT_EQ(editor.Ask("initialize", {})["error"]["code"].Dump(), "-32600");
  EXPECT_TRUE(editor.Ask("shutdown", {}).Has("result"));
  EXPECT_EQ(editor.Ask("textDocument/hover", {})["error"]["code"].Dump(), "-32600");
  EXPECT_FALSE(editor.server().has_exited());
  editor.Notify("exit", {});
  EXPECT_TRUE(editor.server().has_exited());
}

TEST(Server, AnswersEachMalformedMessageAndThenTheNext) {
  const std::string hover =
      R"({"id":1,"method":"textDocument/hover","params":{"textDocument":{"uri":"file:///a.alloy"})";
  const std::string sound = hover + R"(,"position":{"line":4000000000000,"character":1.0}}})";
  const std::pair<std::string, std::string_view> cases[] = {
      {Frame("{"), "-32700"},
      {Frame(""), "-32700"},
      {Frame(test::Repeat("[", 100'000)), "-32700"},
      {Frame("[]"), "-32600"},
      {Frame("7"), "-32600"},
      {Frame(R"({"id":1,"method":7})"), "-32600"},
      {Frame(R"({"id":[],"method":"shutdown"})"), "-32600"},
      {Frame(R"({"id":1,"method":"$/other"})"), "-32601"},
      {Frame(R"({"id":1,"method":"textDocument/hover","params":[]})"), "-32602"},
      {Frame(hover + "}}"), "-32602"},
      {Frame(hover + R"(,"position":{"line":-1,"character":0}}})"), "-32602"},
      {Frame(R"({"method":"$/cancelRequest"})"), ""},
      {Frame(R"({"id":"watch","result":null})"), ""},
      {"junk\r\n\r\n\xFF{", ""},
      {"Content-Length: -1\r\n\r\n{}", ""},
      {"Content-Type: text\r\n\r\n{}", ""},
      {"Content-Length: 5\r\n\r\n" + sound, "-32700"},
      {"Content-Length: 7\r\n\r\n{}", "-32700"},
      {"Content-Length: 50000\r\n\r\n" + sound, "ok"},
      {"Content-Length: 99999999999999999999999\r\n\r\n" + sound, "-32700"},
      {"Content-Type: text\ncontent-length:" + std::to_string(sound.size()) + "\nX: y\n\n" + sound, "ok"},
  };
  Editor editor;
  editor.Start();
  editor.Open("/a.alloy", "");
  for (const auto& [bytes, codes] : cases) {
    EXPECT_EQ(ErrorCodesOf(editor.SendBytes(bytes + Frame(sound))),
              codes.empty() ? "ok" : std::string(codes) + " ok")
        << bytes.substr(0, 200);
  }
}

TEST(Server, ChecksEditsThatArriveTogetherOnce) {
  Editor editor;
  editor.Start();
  editor.Open("/a.alloy", "");
  const std::vector<Json> sent = editor.SendBytes(ChangeMessage(R"([{"text":"logging {"}])") +
                                                  ChangeMessage(R"([{"text":"logging {}"}])"));
  ASSERT_EQ(sent.size(), 1);
  EXPECT_EQ(sent[0]["params"].Dump(), R"({"uri":"file:///a.alloy","version":9,"diagnostics":[]})");
}

TEST(Server, MakesNoEditsAfterALostChange) {
  Editor editor;
  editor.Start();
  editor.Open("/a.alloy", "a=1\n");
  EXPECT_THAT(editor.SendBytes(ChangeMessage(R"([{"range":{},"text":"b"}])")).at(0).Dump(),
              HasSubstr("open it again"));
  EXPECT_TRUE(editor.AskAt("formatting", "/a.alloy", {})["result"].is_null());
  editor.SendBytes(ChangeMessage(R"([{"text":"a=1\n"}])"));
  EXPECT_EQ(editor.WithEdits("/a.alloy", editor.AskAt("formatting", "/a.alloy", {})["result"]), "a = 1\n");
}

TEST(Server, KeepsColumnsAfterTextThatIsNotUnicode) {
  for (const auto& [encoding, odd] :
       {std::pair(Encoding::kUtf16, "\\ud83d"), std::pair(Encoding::kUtf8, "\xE9")}) {
    Editor editor;
    editor.Start(encoding);
    editor.Open("/a.alloy", "");
    editor.SendBytes(ChangeMessage(R"([{"text":"/*)" + std::string(odd) + R"(*/ }"}])"));
    EXPECT_EQ(editor.DiagnosticsOf("/a.alloy").items().at(0)["range"]["start"].Dump(),
              R"({"line":0,"character":6})");
  }
}

TEST(Server, SeesUnsavedNeighboursAndForgetsClosedOnes) {
  Editor editor;
  editor.Start();
  editor.Open("/a.alloy", "loki.source.journal \"j\" { forward_to = [loki.echo.e.receiver] }\n");
  EXPECT_THAT(CodesOf(editor.DiagnosticsOf("/a.alloy")), ElementsAre("reference"));
  editor.Open("/b.alloy", "loki.echo \"e\" { }\n");
  EXPECT_THAT(CodesOf(editor.DiagnosticsOf("/a.alloy")), ElementsAre());
  editor.Type("/b.alloy", {11, 12}, "f");
  EXPECT_THAT(CodesOf(editor.DiagnosticsOf("/a.alloy")), ElementsAre("reference"));
  editor.disk().files["/b.alloy"] = "loki.echo \"e\" { }\n";
  editor.Notify("textDocument/didClose", Json::Parse(R"({"textDocument":{"uri":"file:///b.alloy"}})"));
  EXPECT_THAT(CodesOf(editor.DiagnosticsOf("/a.alloy")), ElementsAre());
  EXPECT_EQ(editor.DiagnosticsOf("/b.alloy").Dump(), "[]");
}

TEST(Server, WatchesTheSettings) {
  Editor editor;
  editor.Ask("initialize",
             Json::Parse(
                 R"({"capabilities":{"workspace":{"didChangeWatchedFiles":{"dynamicRegistration":true}}}})"));
  EXPECT_THAT(editor.Notify("initialized", {}).at(0).Dump(), HasSubstr("**/.oxbow.toml"));
  editor.Open("/a.alloy", "nothing.known \"x\" { }\n");
  EXPECT_THAT(CodesOf(editor.DiagnosticsOf("/a.alloy")), ElementsAre("unknown-component"));
  editor.disk().files["/.oxbow.toml"] = "[check]\nignore = [\"unknown-component\"]\n";
  editor.Notify("workspace/didChangeWatchedFiles", {});
  EXPECT_THAT(CodesOf(editor.DiagnosticsOf("/a.alloy")), ElementsAre());
}

TEST(Server, TakesTheEditorsWordOnTheLanguage) {
  Editor editor;
  editor.Start();
  for (const auto& [id, text, formatted] :
       {std::tuple("bloblang", "root  = 1\n", "root = 1\n"),
        std::tuple("yaml", "a.alloy: |\n  a=1\n", "a.alloy: |\n  a = 1\n"),
        std::tuple("dockercompose", "a.alloy: |\n  a=1\n", "a.alloy: |\n  a = 1\n"),
        std::tuple("", "a=1\n", "a = 1\n")}) {
    editor.Open("/new", text, id);
    EXPECT_EQ(editor.WithEdits("/new", editor.AskAt("formatting", "/new", {})["result"]), formatted);
  }
}

TEST(Server, FindsAlloyUnderTheLanguageIdsOfOtherExtensions) {
  Editor editor;
  editor.Start();
  const std::string config = "loki.echo \"a\" { nope = 1 }\n";
  for (const auto& [id, path, text] : std::vector<std::tuple<std::string, std::string, std::string>>{
           {"grafana-alloy", "/misnamed.yaml", config},
           {"dockercompose", "/compose.prod", "configs:\n  a:\n    content: |\n      " + config},
           {"helm", "/map.yaml", "data:\n{{- if .on }}\n  a.alloy: |\n    " + config + "{{- end }}\n"},
           {"helm", "/map.tpl", "data:\n  a.alloy: |\n    " + config},
           {"helm", "/a.alloy.tpl", config},
           {"helm", "/agent.tpl", config},
           {"helm", "/_parts.tpl",
            "{{ define \"a\" }}\nb: c\n{{ end }}\n{{ define \"d\" }}\n" + config + "{{ end }}\n"}}) {
    editor.Open(path, text, id);
    EXPECT_THAT(CodesOf(editor.DiagnosticsOf(path)), ElementsAre("unknown-attribute")) << path;
  }
}

TEST(Server, LeavesAChartsOtherTemplatesAlone) {
  Editor editor;
  editor.Start();
  for (const auto& [id, path, text] : {std::tuple("helm", "/_labels.tpl", "a: b\n{{ include \"c\" . }}\n"),
                                       std::tuple("helm", "/README.md.gotmpl", "# {{ .name }}\nSome text.\n"),
                                       std::tuple("markdown", "/NEWS.md.j2", "# {{ name }}\nSome text.\n"),
                                       std::tuple("yaml", "/values.tpl", "a: b\n")}) {
    editor.Open(path, text, id);
    EXPECT_THAT(CodesOf(editor.DiagnosticsOf(path)), ElementsAre()) << path;
  }
}

TEST(Server, WritesPlainlyForAPlainEditor) {
  Editor editor;
  editor.Start(Encoding::kUtf32, false);
  editor.Open("/a.yaml", "a.alloy: |\n  declare \"d\" {\n    local.\n  }\n");
  const Json item = editor.AskAt("completion", "/a.yaml", {37, 37})["result"]["items"].items().at(0);
  EXPECT_EQ(item["textEdit"]["newText"].text(), "local.file \"default\" {\n      filename = \"\"\n    }");
  EXPECT_EQ(item["documentation"]["kind"].text(), "plaintext");
  editor.Type("/a.yaml", {31, 37}, "a = 1");
  EXPECT_EQ(editor.AskAt("documentSymbol", "/a.yaml", {})["result"].items().at(1)["containerName"].text(),
            "declare \"d\"");
}

TEST(EditorText, CountsLinesAndColumnsAsTheProtocolDoes) {
  const std::string content = "é😀x\r\nb\rc\n";
  for (const auto& [encoding, column] :
       {std::pair(Encoding::kUtf8, 6U), std::pair(Encoding::kUtf16, 3U), std::pair(Encoding::kUtf32, 2U)}) {
    const Text text(content, encoding);
    EXPECT_EQ(text.PositionOf(6), (Position{0, column}));
    EXPECT_EQ(text.OffsetOf({0, column}), 6);
    EXPECT_EQ(text.OffsetOf({0, column - 1}), 2);
    EXPECT_EQ(text.OffsetOf({0, 99}), 7);
    EXPECT_EQ(text.PositionOf(11), (Position{2, 0}));
    EXPECT_EQ(text.OffsetOf({0xFFFFFFFF, 0}), content.size());
  }
  Text text("a\rb", Encoding::kUtf16);
  EXPECT_EQ(text.OffsetOf({1, 0}), 2);
  text.Replace({2, 2}, "\n");
  EXPECT_EQ(text.OffsetOf({1, 0}), 3);
}

TEST(Uri, NamesFilesOfThisMachineOnly) {
  EXPECT_EQ(UriOfPath("/a b/é+%.alloy"), "file:///a%20b/%C3%A9%2B%25.alloy");
  EXPECT_EQ(PathOfUri("file:///a%20b/./c/../%c3%a9+%"), "/a b/é+%");
  EXPECT_EQ(PathOfUri("file://localhost/a"), "/a");
  EXPECT_EQ(PathOfUri("file:/a"), "/a");
  EXPECT_EQ(PathOfUri("file:///C%3A/a/../b", syntax::PathStyle::kWindows), "c:/b");
  EXPECT_EQ(PathOfUri("file:///c:", syntax::PathStyle::kWindows), "c:/");
  EXPECT_EQ(PathOfUri("file://host/share/a", syntax::PathStyle::kWindows), "//host/share/a");
  for (const char* uri : {"untitled:1", "file://host/a", "file:///a%00b"})
    EXPECT_EQ(PathOfUri(uri), std::nullopt) << uri;
}

TEST(Server, HoldsItsPropertiesInSeededSessions) {
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    ASSERT_NO_THROW(
        properties::CheckServing((seed % 2 == 0 ? "!" : "~") + fuzz::SeededBytes(seed, 40 + seed)))
        << seed;
  }
}

class LspCommand : public test::Sandbox {};

TEST_F(LspCommand, ChecksAndCompletesForTheAlloyRelease) {
  Write(".oxbow.toml", "[check]\nalloy-version = '1.3'\n");
  const std::string document = R"("textDocument":{"uri":")" + UriOfPath(Path("a.alloy")) + '"';
  const std::string session = Frame(R"({"id":1,"method":"initialize"})") +
                              Frame(R"({"method":"textDocument/didOpen","params":{)" + document +
                                    R"(,"text":"logging {\nlevel = e\n}\nforeach \"f\" { }"}}})") +
                              Frame(R"({"id":2,"method":"textDocument/completion","params":{)" + document +
                                    R"(},"position":{"line":1,"character":9}}})");
  const std::string old = Shell("oxbow lsp", session).out;
  EXPECT_THAT(old, testing::AllOf(HasSubstr("added in 1.7"), HasSubstr(R"("label":"env")")));
  EXPECT_THAT(old, testing::Not(HasSubstr(R"("label":"sys.env")")));
  EXPECT_THAT(Shell("oxbow lsp --alloy-version 1.4", session).out, HasSubstr(R"("label":"sys.env")"));
}

TEST_F(LspCommand, FollowsTheOverridesOfAFile) {
  Write(".oxbow.toml", "[[override]]\nfiles = ['gen/']\nformat = false\ncheck.deny = ['unused']\n");
  const auto answers = [&](const std::string& name) {
    const std::string document = R"("textDocument":{"uri":")" + UriOfPath(Path(name)) + '"';
    return Shell("oxbow lsp",
                 Frame(R"({"id":1,"method":"initialize"})") +
                     Frame(R"({"method":"textDocument/didOpen","params":{)" + document +
                           R"(,"text":"loki.echo  \"e\" { }\n"}}})") +
                     Frame(R"({"id":2,"method":"textDocument/formatting","params":{)" + document + "}}}"))
        .out;
  };
  EXPECT_THAT(answers("a.alloy"), testing::AllOf(HasSubstr("newText"), HasSubstr(R"("severity":2)")));
  EXPECT_THAT(answers("gen/a.alloy"),
              testing::AllOf(testing::Not(HasSubstr("newText")), HasSubstr(R"("severity":1)")));
}

TEST_F(LspCommand, ReadsSettingsFromDiskAndTellsHowItEnded) {
  Write(".oxbow.toml", "indent = 3\n");
  const std::string document = R"("textDocument":{"uri":")" + UriOfPath(Path("new/a.alloy")) + '"';
  const std::string session =
      Frame(R"({"id":1,"method":"initialize"})") +
      Frame(R"({"method":"textDocument/didOpen","params":{)" + document + R"(,"text":"a {\nb = 1\n}\n"}}})") +
      Frame(R"({"id":2,"method":"textDocument/formatting","params":{)" + document + "}}}");
  const std::string exit = Frame(R"({"method":"exit"})");

  const test::Finished finished = Shell("oxbow lsp --stdio --clientProcessId=1 --clientProcessId 1",
                                        session + Frame(R"({"id":3,"method":"shutdown"})") + exit);
  EXPECT_THAT(finished.out, HasSubstr(R"("newText":"   ")"));
  EXPECT_EQ(finished.err, "");
  EXPECT_EQ(finished.status, 0);
  EXPECT_EQ(Shell("oxbow lsp", session + exit).status, 1);
  EXPECT_EQ(Shell("oxbow lsp", session).status, 1);
}

}  // namespace
}  // namespace oxbow::lsp
