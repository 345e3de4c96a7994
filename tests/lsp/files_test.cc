// Several files: links, URIs, working folders, and which checks an edit repeats.
#include <gmock/gmock.h>

#include <random>

#include "fuzz/properties/editor.h"
#include "syntax/compose.h"
#include "tests/support/sandbox.h"
#include "tools/lsp/real_disk.h"
#include "tools/lsp/uri.h"

namespace oxbow::lsp {
namespace {

using properties::Editor;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

constexpr syntax::Range kSinkLabel{11, 11};

std::string Sink(std::string_view label) { return Compose("loki.echo \"{}\" {{ }}\n", label); }

std::string Feed(std::string_view label, std::string_view sink) {
  return Compose("loki.source.journal \"{}\" {{\n\tforward_to = [loki.echo.{}.receiver]\n}}\n", label, sink);
}

void Close(Editor& editor, const std::string& path) {
  editor.Notify("textDocument/didClose",
                Json::Object({{"textDocument", Json::Object({{"uri", UriOfPath(path)}})}}));
}

class LinkedFiles : public test::Sandbox {
 protected:
  LinkedFiles() {
    Write("real/a.alloy", Sink("e"));
    Write("real/b.alloy", Feed("j", "e"));
    Shell("ln -s real folder; mkdir other; ln -s ../real/b.alloy other/soft.alloy");
    editor_.Start();
  }

  Json Rename(const std::string& name, syntax::Range place = kSinkLabel) {
    return editor_.AskAt("rename", Path(name), place, "n");
  }

  RealDisk disk_;
  Editor editor_{disk_};
};

TEST_F(LinkedFiles, RenameFollowsImportersAcrossTheWorkspace) {
  const auto module = [](std::string_view declare, std::string_view argument) {
    return Compose("declare \"{}\" {{\n\targument \"{}\" {{ }}\n}}\n", declare, argument);
  };
  const auto user = [](std::string_view declare, std::string_view argument) {
    return Compose("lib.{} \"a\" {{\n\t{} = 1\n}}\n", declare, argument);
  };
  const std::string import = "import.file \"lib\" {\n\tfilename = module_path + \"/../lib/m.alloy\"\n}\n\n";
  Write("web/c.alloy", import + user("ship", "url"));
  Write("db/import.alloy", import);
  Write("db/use.alloy", user("ship", "url"));
  Write("unrelated/c.alloy", user("ship", "url"));
  editor_.Notify("workspace/didChangeWorkspaceFolders",
                 Json::Object({{"event", Json::Object({{"added", Json::Array({Json::Object(
                                                                     {{"uri", UriOfPath(Path(""))}})})}})}}));
  Write("lib/m.alloy", module("ship", "url"));
  editor_.Open(Path("lib/m.alloy"), module("ship", "url"));
  for (const std::string path : {"web/c.alloy", "db/use.alloy"})
    editor_.disk().files[Path(path)] = Read(path);
  for (const auto& [offset, declare, argument] :
       {std::tuple(10U, "n", "url"), std::tuple(29U, "ship", "n")}) {
    EXPECT_EQ(editor_.WithWorkspaceEdit(Rename("lib/m.alloy", {offset, offset})["result"]),
              (std::map<std::string, std::string>{{Path("lib/m.alloy"), module(declare, argument)},
                                                  {Path("web/c.alloy"), import + user(declare, argument)},
                                                  {Path("db/use.alloy"), user(declare, argument)}}));
  }
}

TEST_F(LinkedFiles, RenameEditsTheUnsavedTextUnderItsOwnUri) {
  editor_.Open(Path("real/a.alloy"), Sink("e"));
  for (const char* link : {"folder/b.alloy", "other/soft.alloy", "real/same.alloy", "other/hard.alloy"}) {
    if (link == std::string_view("real/same.alloy")) Shell("ln -s b.alloy real/same.alloy");
    if (link == std::string_view("other/hard.alloy")) Shell("ln real/b.alloy other/hard.alloy");
    editor_.Open(Path(link), "// unsaved\n" + Feed("j", "e"));
    const Json edit = Rename("real/a.alloy")["result"];
    EXPECT_EQ(edit["documentChanges"].items().size(), 2) << link;
    EXPECT_EQ(editor_.WithWorkspaceEdit(edit),
              (std::map<std::string, std::string>{{Path("real/a.alloy"), Sink("n")},
                                                  {Path(link), "// unsaved\n" + Feed("j", "n")}}));
    EXPECT_THAT(editor_.AskAt("references", Path("real/a.alloy"), kSinkLabel).Dump(), HasSubstr(link));
    Close(editor_, Path(link));
  }
}

TEST_F(LinkedFiles, ALinkHasItsTargetsNeighboursAndTheySeeItsText) {
  editor_.Open(Path("other/soft.alloy"), Feed("j", "e"));
  EXPECT_EQ(editor_.DiagnosticsOf(Path("other/soft.alloy")).Dump(), "[]");
  editor_.Open(Path("folder/a.alloy"), Sink("e"));
  EXPECT_EQ(Rename("other/soft.alloy", {51, 51})["result"]["documentChanges"].items().size(), 2);
  editor_.Type(Path("folder/a.alloy"), {11, 12}, "f");
  EXPECT_THAT(editor_.DiagnosticsOf(Path("other/soft.alloy")).Dump(), HasSubstr("reference"));
  EXPECT_THAT(editor_.DiagnosticsOf(Path("folder/a.alloy")).Dump(), HasSubstr("unused"));
  editor_.Type(Path("other/soft.alloy"), {51, 52}, "f");
  EXPECT_EQ(editor_.DiagnosticsOf(Path("folder/a.alloy")).Dump(), "[]");
}

TEST_F(LinkedFiles, AFileThatIsOpenTwiceIsEditedInBothOrInNeither) {
  editor_.Open(Path("real/a.alloy"), Sink("e"));
  editor_.Open(Path("real/b.alloy"), Feed("j", "e"));
  editor_.Open(Path("folder/b.alloy"), Feed("j", "e"));
  EXPECT_THAT(editor_.WithWorkspaceEdit(Rename("real/a.alloy")["result"]),
              ElementsAre(Pair(Path("folder/b.alloy"), Feed("j", "n")), Pair(Path("real/a.alloy"), Sink("n")),
                          Pair(Path("real/b.alloy"), Feed("j", "n"))));
  editor_.Type(Path("real/b.alloy"), {}, "\n");
  EXPECT_THAT(Rename("real/a.alloy")["error"].Dump(), HasSubstr("open twice with different texts"));
}

TEST_F(LinkedFiles, ALinkThatIsRedirectedIsFollowedAnew) {
  editor_.Open(Path("real/a.alloy"), Sink("e"));
  editor_.Open(Path("other/soft.alloy"), Feed("j", "e"));
  Shell("touch other/c; ln -sf c other/soft.alloy");
  const std::string edit = Rename("real/a.alloy").Dump();
  EXPECT_THAT(edit, HasSubstr("real/b.alloy"));
  EXPECT_THAT(edit, testing::Not(HasSubstr("soft.alloy")));
}

TEST_F(LinkedFiles, AnImportSeesTheUnsavedModuleThroughALink) {
  Write("real/m.river", "declare \"saved\" { }\n");
  Shell("ln -s ../real/m.river other/lib.river");
  editor_.Open(Path("other/c.alloy"), "import.file \"m\" { filename = \"lib.river\" }\nm.typed \"t\" { }\n");
  EXPECT_NE(editor_.DiagnosticsOf(Path("other/c.alloy")).Dump(), "[]");
  editor_.Open(Path("folder/m.river"), "\ndeclare \"typed\" { }\n");
  EXPECT_EQ(editor_.DiagnosticsOf(Path("other/c.alloy")).Dump(), "[]");
  EXPECT_EQ(editor_.WithWorkspaceEdit(Rename("other/c.alloy", {47, 47})["result"]).at(Path("folder/m.river")),
            "\ndeclare \"n\" { }\n");
}

TEST_F(LinkedFiles, RenameNamesANeighbourThatItCannotRead) {
  Write("real/wide.alloy", std::string_view("\xFF\xFE/\0/\0\n\0", 8));
  editor_.Open(Path("real/a.alloy"), Sink("e"));
  EXPECT_THAT(Rename("real/a.alloy")["error"].Dump(), testing::ContainsRegex("real/wide.alloy.*UTF-16"));
  editor_.Open(Path("folder/wide.alloy"), "//\n");
  EXPECT_TRUE(Rename("real/a.alloy").Has("result"));

  Close(editor_, Path("folder/wide.alloy"));
  editor_.Open(Path("real/a.alloy"), "declare \"d\" {\n" + Sink("e") + "}\n");
  EXPECT_TRUE(Rename("real/a.alloy", {25, 25}).Has("result"));
}

TEST_F(LinkedFiles, RenameNamesANeighbourThatItMayNotRead) {
  const Json document = Json::Object({{"uri", UriOfPath(Path("real/a.alloy"))}, {"text", Sink("e")}});
  const std::string params =
      R"("params":{"newName":"n","position":{"line":0,"character":11},"textDocument":)" + document.Dump() +
      "}}";
  Write("session", Frame(R"({"id":1,"method":"initialize"})") +
                       Frame(R"({"method":"textDocument/didOpen",)" + params) +
                       Frame(R"({"id":2,"method":"textDocument/rename",)" + params));
  EXPECT_THAT(ShellWithoutPrivileges("chmod 0 real/b.alloy; oxbow lsp <session").out,
              testing::ContainsRegex("-32803,[^}]*real/b.alloy[^}]*denied"));
}

TEST(OpenFiles, AnOpenFileKeepsItsVersionBesideAClosedOne) {
  Editor editor;
  editor.disk().files["/b.alloy"] = Feed("j", "e");
  editor.Start();
  editor.Open("/a.alloy", Sink("e"));
  std::vector<std::string> documents;
  for (const Json& change :
       editor.AskAt("rename", "/a.alloy", kSinkLabel)["result"]["documentChanges"].items())
    documents.push_back(change["textDocument"].Dump());
  EXPECT_THAT(documents, ElementsAre(R"({"uri":"file:///b.alloy","version":null})",
                                     R"({"uri":"file:///a.alloy","version":2})"));
}

TEST(OpenFiles, ADriveIsOneHoweverItIsWritten) {
  Editor editor;
  editor.Start();
  const auto open = [&](const char* uri, const std::string& text) {
    editor.Notify("textDocument/didOpen",
                  Json::Object({{"textDocument", Json::Object({{"uri", uri}, {"text", text}})}}));
  };
  open("file:///C:/w/a.alloy", Sink("e"));
  open("file:///c%3a/w/b.alloy", Feed("j", "e"));
  const Json answer = editor.Ask("textDocument/rename", Json::Parse(R"({"newName":"n",
    "textDocument":{"uri":"file:///c%3A/w/a.alloy"},"position":{"line":0,"character":11}})"));
  EXPECT_THAT(answer.Dump(), HasSubstr("file:///C:/w/a.alloy"));
  EXPECT_THAT(answer.Dump(), HasSubstr("file:///c%3a/w/b.alloy"));
}

TEST(OpenFiles, ARelativeImportStartsAtTheEditorsFolder) {
  const auto module_found = [](const char* folders, const char* event = "{}") {
    Editor editor;
    for (const std::string folder : {"/", "/w/", "/w/inner/", "/w/inner/conf/", "/x/"})
      editor.disk().files[folder + "lib/m.alloy"] = "declare \"d\" { }\n";
    editor.Ask("initialize", Json::Parse(folders));
    editor.Open("/w/inner/conf/a.alloy", "m.d \"i\" { }\nimport.file \"m\" { filename = \"lib\" }\n");
    const std::vector<Json> sent = editor.Notify("workspace/didChangeWorkspaceFolders", Json::Parse(event));
    EXPECT_EQ(sent.size(), 1) << "it is checked again";
    return *PathOfUri(
        editor.AskAt("definition", "/w/inner/conf/a.alloy", {2, 2})["result"].items().at(0)["uri"].text());
  };
  const char* three = R"({"rootUri":"file:///x",
    "workspaceFolders":[{"uri":"file:///x"},{"uri":"file:///w/inner/"},{"uri":"file:///w"}]})";
  EXPECT_EQ(module_found("{}"), "/lib/m.alloy");
  EXPECT_EQ(module_found(R"({"rootPath":"/w"})"), "/w/lib/m.alloy");
  EXPECT_EQ(module_found(R"({"rootUri":"file:///w","workspaceFolders":null})"), "/w/lib/m.alloy");
  EXPECT_EQ(module_found(three), "/w/inner/lib/m.alloy");
  EXPECT_EQ(module_found(three, R"({"event":{"removed":[{"uri":"file:///w/inner"}]}})"), "/w/lib/m.alloy");
  EXPECT_EQ(module_found("{}", R"({"event":{"added":[{"uri":"file:///w"}]}})"), "/w/lib/m.alloy");
}

TEST(OpenFiles, AnEditRepeatsOnlyTheChecksThatItCanChange) {
  Editor editor;
  editor.Start();
  editor.Open("/a.alloy", Sink("e"));
  for (const std::string name : {"b", "c", "d"}) editor.Open('/' + name + ".alloy", Feed(name, "e"));
  const auto checks = [&](const char* path, const std::string& text) {
    const Json changes = Json::Array({Json::Object({{"text", text}})});
    return editor
        .Notify("textDocument/didChange",
                Json::Object({{"textDocument", Json::Object({{"uri", UriOfPath(path)}})},
                              {"contentChanges", changes}}))
        .size();
  };
  EXPECT_EQ(checks("/a.alloy", Sink("e") + Sink("more")), 1);
  EXPECT_EQ(checks("/b.alloy", Feed("x", "e")), 1);
  EXPECT_EQ(checks("/b.alloy", Feed("x", "more")), 2);
  EXPECT_EQ(checks("/a.alloy", Sink("other")), 4);
}

TEST(OpenFiles, WhatAnotherProgramWritesIsSeenAtTheNextEdit) {
  Editor editor;
  editor.Start();
  editor.Open("/b.alloy", Feed("j", "e"));
  EXPECT_NE(editor.DiagnosticsOf("/b.alloy").Dump(), "[]");
  editor.disk().files["/a.alloy"] = Sink("e");
  editor.Type("/b.alloy", {}, "\n");
  EXPECT_EQ(editor.DiagnosticsOf("/b.alloy").Dump(), "[]");
}

TEST(OpenFiles, SavingChecksAllAgainOrManyInTurn) {
  Editor editor;
  editor.Start();
  const Json saved = Json::Parse(R"({"textDocument":{"uri":"file:///0.alloy"}})");
  for (int number = 0; number < 40; ++number) {
    editor.Open(Compose("/{}.alloy", number), "");
    if (number != 1) continue;
    EXPECT_EQ(editor.Notify("textDocument/didSave", saved).size(), 2);
  }
  EXPECT_EQ(editor.Notify("textDocument/didSave", saved).size(), 1);
  EXPECT_EQ(editor.Notify("textDocument/didSave", saved).size(), 40);
}

TEST(OpenFiles, AnySessionEndsWithTheDiagnosticsOfANewOne) {
  const std::string pieces[] = {Sink("e"),
                                Sink("f"),
                                Feed("j", "e"),
                                Feed("k", "e"),
                                Feed("l", "f"),
                                "logging { }\n",
                                "declare \"d\" { }\n",
                                "d \"i\" { }\n",
                                std::string(2, '\0'),
                                "",
                                "import.file \"m\" { filename = \"lib\" }\nm.d \"i\" { }\n"};
  const std::string paths[] = {"/a.alloy", "/b.alloy",     "/c.alloy",
                               "/d.alloy", "/lib/m.alloy", "/lib/n.alloy"};
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    std::mt19937 random(seed);
    const auto text = [&] {
      return pieces[random() % std::size(pieces)] + pieces[random() % std::size(pieces)];
    };
    Editor editor;
    editor.disk().files = {{"/a.alloy", text()}, {"/b.alloy", text()}, {"/lib/m.alloy", text()}};
    // A large folder is not read again at each change.
    for (std::uint32_t filler = 0; filler < seed % 2 * 200; ++filler)
      editor.disk().files[Compose("/z{}.alloy", filler)];
    editor.Start();
    std::map<std::string, std::string> open;
    for (int step = 0; step < 20; ++step) {
      const std::string& path = paths[random() % std::size(paths)];
      if (!open.contains(path)) {
        editor.Open(path, open[path] = text());
      } else if (random() % 4 == 0) {
        Close(editor, path);
        open.erase(path);
      } else {
        editor.Type(path, syntax::Range::At(0, open[path].size()), text());
        open[path] = editor.TextOf(path);
      }
      Editor fresh;
      fresh.disk().files = editor.disk().files;
      for (const auto& [name, content] : open) fresh.disk().files[name] = content;
      fresh.Start();
      for (const auto& [name, content] : open) {
        fresh.Open(name, content);
        ASSERT_EQ(editor.DiagnosticsOf(name).Dump(), fresh.DiagnosticsOf(name).Dump())
            << seed << ' ' << step << name;
      }
    }
  }
}

}  // namespace
}  // namespace oxbow::lsp
