#include <gmock/gmock.h>
#include <oxbow/edit.h>

#include "tests/support/sandbox.h"

namespace oxbow {
namespace {

using testing::HasSubstr;
using ApiFiles = test::Sandbox;

template <typename Call>
std::string CodeThrownBy(Call call) {
  try {
    call();
  } catch (const Error& error) {
    return error.problem().code;
  }
  return "none";
}

TEST(ApiEdit, SelectsValuesAndSource) {
  const Config config = Config::Parse("a { b = [1, {c = \"d\"}] }\na { b = x.y }\n");
  const std::vector<Match> matches = config.Select("a.b");
  ASSERT_EQ(matches.size(), 2U);
  EXPECT_EQ(matches[0].value->AsArray().at(1)["c"].AsString(), "d");
  EXPECT_EQ(std::tuple(matches[1].address, matches[1].line, matches[1].text), std::tuple("a[1].b", 2, "x.y"));
  EXPECT_FALSE(matches[1].value);
  EXPECT_TRUE(config.Select("z").empty());
}

TEST(ApiEdit, MakesEachEdit) {
  Config config = Config::FromData("blocks: [{name: loki.write, label: a}]");
  const Config original = config;
  EXPECT_EQ(config.Set("loki.write.a.external_label", Value::Object({{"k-1", "\" }"}, {"n", 1.5}})), 1U);
  EXPECT_EQ(config.warnings().at(0).code, "unknown-attribute");
  config.Add("loki.write.a", "x \"y\" { to = [] }", {.place = AddOptions::Place::kBefore});
  for (int twice = 0; twice < 2; ++twice) config.Add("x.y.to", "loki.write.a.receiver", {.if_absent = true});
  config.SetExpression("x.y.v", "env(\"V\")");
  EXPECT_EQ(config.Migrate(), 1U);
  config.Rename("loki.write.a", "b");
  EXPECT_EQ(config.text(), R"(x "y" {
	to = [loki.write.b.receiver]
	v  = sys.env("V")
}

loki.write "b" {
	external_label = {"k-1" = "\" }", n = 1.5}
}
)");
  config.Remove("loki.write.b", {.force = true});
  config.Remove("x.y");
  EXPECT_EQ(config.ToJson(), R"({"attributes":{},"blocks":[]})");
  EXPECT_EQ(original.text(), "loki.write \"a\" { }\n");
}

TEST(ApiEdit, ARefusalChangesNothing) {
  const std::string text = "a \"x\" { v = a.y.o }\na \"y\" { }";
  Config config = Config::Parse(text);
  EXPECT_EQ(CodeThrownBy([&] { config.Set("b.c", 1); }), "edit/no-match");
  EXPECT_EQ(CodeThrownBy([&] { config.Set("a..", 1); }), "edit/address");
  EXPECT_EQ(CodeThrownBy([&] { config.Set("a.x.v", Value::Secret("s")); }), "edit/refused");
  EXPECT_EQ(CodeThrownBy([&] { config.SetExpression("a.x.v", "1 // c"); }), "syntax/comment");
  EXPECT_EQ(CodeThrownBy([&] { config.Remove("a.y"); }), "edit/refused");
  EXPECT_EQ(CodeThrownBy([&] { config.Rename("a.x", "y"); }), "duplicate");
  EXPECT_EQ(CodeThrownBy([&] { config.Save(); }), "file");
  EXPECT_EQ(CodeThrownBy([] { Config::Parse("a = 30s"); }), "syntax/unquoted");
  EXPECT_EQ(config.text(), text);
}

TEST_F(ApiFiles, SavesUnlessAnotherProgramDid) {
  Write(".oxbow.toml", "indent = 2\n");
  Write("a.alloy", "a { }\n");
  Config config = Config::Load(Path("a.alloy"));
  config.Set("a.b", true);
  config.Save();
  EXPECT_EQ(Read("a.alloy"), "a {\n  b = true\n}\n");
  config.Set("a.b", false);
  Write("a.alloy", "theirs { }\n");
  EXPECT_EQ(CodeThrownBy([&] { config.Save(); }), "file");
  EXPECT_EQ(Read("a.alloy"), "theirs { }\n");
  EXPECT_EQ(CodeThrownBy([&] { Config::Load(Path("missing.alloy")); }), "file");
}

TEST_F(ApiFiles, KeepsToTheAlloyRelease) {
  Write(".oxbow.toml", "[check]\nalloy-version = ['1.3', 'main']\n");
  Write("a.alloy", "import.git \"g\" { path = env(\"A\") }\n");
  Config config = Config::Load(Path("a.alloy"));
  EXPECT_EQ(config.Migrate(), 0);
  EXPECT_THROW(config.SetAlloyVersion("7"), Error);
  config.SetAlloyVersion("1.5");
  EXPECT_EQ(CodeThrownBy([&] { config.MigrateFrom("1.6"); }), "edit/refused");
  EXPECT_EQ(config.MigrateFrom("1.3"), 1);
  ASSERT_EQ(config.warnings().size(), 1);
  EXPECT_EQ(config.warnings().front().code, "upgrade/default");
}

TEST_F(ApiFiles, TheRewritingExampleRuns) {
  Write("a.alloy", "prometheus.remote_write \"a\" {\n  endpoint { url=\"old\" } // keep\n}\n");
  EXPECT_THAT(Shell(OXBOW_EXAMPLE_REWRITE " a.alloy 'new\"'").out, HasSubstr("line 2: \"old\""));
  EXPECT_EQ(Read("a.alloy"), "prometheus.remote_write \"a\" {\n  endpoint { url=\"new\\\"\" } // keep\n}\n");
}

}  // namespace
}  // namespace oxbow
