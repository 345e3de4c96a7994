// The public interface for texts, trees and many files.
#include <gmock/gmock.h>
#include <oxbow/diff.h>
#include <oxbow/text.h>
#include <oxbow/workspace.h>

#include <filesystem>

#include "tests/support/sandbox.h"

namespace oxbow {
namespace {

using testing::HasSubstr;

using ApiWorkspace = test::Sandbox;

std::string WhatOf(const std::function<void()>& call) {
  try {
    call();
    return "nothing was thrown";
  } catch (const Error& error) {
    return error.what();
  }
}

TEST(ApiText, FormatsAndChecksBothLanguages) {
  EXPECT_EQ(Format("a{b=1}"), "a {\n\tb = 1\n}\n");
  EXPECT_EQ(Format("root.a = 1+2", Language::kBloblang), "root.a = 1 + 2\n");
  EXPECT_THAT(WhatOf([] { Format("a {"); }), HasSubstr("<text>:1:"));
  EXPECT_TRUE(Check("logging { }").empty());
  const Problem problem = Check("logging {\n  levl = 1\n}").at(0);
  EXPECT_EQ(std::tuple(problem.line, problem.column, problem.is_error), std::tuple(2, 3, true));
  EXPECT_THAT(Check("root = this.upercase()", Language::kBloblang).at(0).message, HasSubstr("upercase"));
}

TEST(ApiTree, KeepsEveryByteAndOutlivesItsTree) {
  for (const std::string text :
       {"\uFEFF// c\r\na.b \"l\" { k = 1 } // d\n", "", "a { \"x = ", "root = this.a # c"}) {
    for (const Language language : {Language::kAlloy, Language::kBloblang}) {
      const Node root = Tree::Parse(text, language).root();
      std::string joined;
      for (const Token& token : root.tokens()) joined.append(token.gap).append(token.text);
      EXPECT_EQ(joined, text);
    }
  }
  const Node block = Tree::Parse("\n a . b \"l\" { k = 1 }").root().children().at(0);
  EXPECT_EQ(
      std::tuple(block.kind(), block.name(), block.label(), block.line(), block.column(), block.offset()),
      std::tuple("block", "a.b", "l", 2, 2, 2U));
  EXPECT_EQ(block.children().at(0).name(), "k");
  EXPECT_EQ(Tree::Parse("let x = now()", Language::kBloblang).root().children().at(0).children().at(0).name(),
            "now");
  EXPECT_EQ(Tree::Parse("a {").problems().size(), 1U);
}

TEST_F(ApiWorkspace, FormatsChecksAndAppliesAPlan) {
  Write("a.alloy", "logging{level=\"info\"}");
  Write("b/m.blobl", "root = 1+nope()");
  const Workspace files({Path("")});
  EXPECT_EQ(files.Files().size(), 2U);
  EXPECT_EQ(files.Check().at(0).file, Path("b/m.blobl"));
  files.Format().Save();
  EXPECT_EQ(Read("b/m.blobl"), "root = 1 + nope()\n");

  const Changes changes = files.Apply(Plan::Parse("- set: logging.level\n  string: warn\n"));
  EXPECT_THAT(changes.Patch(), HasSubstr("+\tlevel = \"warn\""));
  EXPECT_THAT(Read("a.alloy"), HasSubstr("info"));
  Write("a.alloy", "logging { }\n");
  EXPECT_THAT(WhatOf([&] { changes.Save(); }), HasSubstr("another program changed it"));
  EXPECT_THAT(WhatOf([&] { files.Apply(Plan::Parse("\n- {set: logging.level, value: 1 + true}")); }),
              HasSubstr("<plan>:2: this step fails"));
  EXPECT_THAT(WhatOf([&] { Plan::Load(Path("none.yaml")); }), HasSubstr("cannot read"));
  EXPECT_TRUE(files.Recover().empty());
}

TEST_F(ApiWorkspace, ComparesByMeaning) {
  Write("old/a.alloy", "logging { level = `info` }");
  Write("new/a.alloy", "logging {\n  level = \"warn\"\n}\n");
  EXPECT_TRUE(Diff(Read("old/a.alloy"), "// c\nlogging { level = \"info\" }").empty());
  for (const auto& found :
       {Diff(Read("old/a.alloy"), Read("new/a.alloy")), DiffFiles(Path("old"), Path("new"))}) {
    ASSERT_EQ(found.size(), 1U);
    EXPECT_EQ(std::tuple(found[0].change, found[0].address, found[0].after, found[0].line),
              std::tuple("changed", "logging.level", "\"warn\"", 2));
  }
  EXPECT_THAT(WhatOf([] { Diff("a {", ""); }), HasSubstr("<before>:1:"));
}

TEST_F(ApiWorkspace, TheLintExampleRuns) {
  Write("a.alloy",
        "remote.http \"a\" {\n  url = \"https://a\"\n  client { tls_config { insecure_skip_verify = true } "
        "}\n}\n");
  const test::Finished run =
      Shell(std::filesystem::path(OXBOW_EXAMPLE_HOST).replace_filename("example_lint").string() + " .");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, HasSubstr("a.alloy:3:25: house/tls: certificates must be verified\n"));
}

}  // namespace
}  // namespace oxbow
