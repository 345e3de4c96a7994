#include <gmock/gmock.h>

#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class DiffCli : public Sandbox {
 protected:
  // Each change's kind and address.
  std::string Changes(std::string_view before, std::string_view after) {
    Write("a.alloy", before);
    Write("b.alloy", after);
    return Shell("oxbow diff a.alloy b.alloy | sed -n 's/^[ab].alloy:[0-9]*: //p'").out;
  }
};

TEST_F(DiffCli, TellsSpellingFromMeaning) {
  constexpr std::string_view kCases[][3] = {
      {"a { b = {x = 1, y = (2)} }", R"(a { b = {"y" = 1 + 1, x = 1} })", ""},
      {"a { b = concat(c.d.e, [1]) }", "a { b = array.concat(c.d.e, [1,]) }", ""},
      {R"(a { b = "60s" })", R"(a { b = "1m" })", "changed a.b\n"},
      {R"(loki.write "w" { endpoint { batch_size = "0.5MiB" } })",
       R"(loki.write "w" { endpoint { batch_size = "512KiB" } })", ""},
      {"stage.a { }\nstage.b { }", "stage.b { }\nstage.a { }", "removed stage.a\nadded stage.a\n"},
      {"a { b = 1 }", "a { b = 1.0 }", "changed a.b\n"},
      {"a { b = (c + d) * e }", "a { b = c + d * e }", "changed a.b\n"},
      {"a { b = module_path }", R"(a { b = "." })", "changed a.b\n"},
      {R"(a { b = sys.env("A") })", R"(a { b = sys.env("B") })", "changed a.b\n"},
      {"a {\nb { }\nc { }\n}", "a {\nc { }\nb { }\n}", "removed a.b\nadded a.b\n"},
      {"loki.write \"w\" {\nwal { }\nendpoint { }\n}", "loki.write \"w\" {\nendpoint { }\nwal { }\n}", ""},
      {"loki.relabel \"r\" {\nrule { action = \"a\" }\nrule { action = \"c\" }\n}",
       "loki.relabel \"r\" {\nrule { action = \"a\" }\nrule { action = \"b\" }\nrule { action = \"c\" }\n}",
       "added loki.relabel.r.rule[1]\n"},
      {"a \"x\" { to = b.y.in }\nb \"y\" { }", "a \"p\" { to = b.q.in }\nb \"q\" { }",
       "renamed a.x to a.p\nrenamed b.y to b.q\n"},
      {"declare \"m\" { }\nm \"x\" { }", "declare \"n\" { }\nn \"x\" { }",
       "renamed declare.m to declare.n\n"},
      {"foreach \"f\" {\ntemplate {\na \"x\" { b = 1 }\n}\n}",
       "foreach \"f\" {\ntemplate {\na \"x\" { b = 2 }\n}\n}", "changed foreach.f.template.a.x.b\n"},
  };
  for (const auto& [before, after, changes] : kCases) EXPECT_EQ(Changes(before, after), changes) << before;
}

TEST_F(DiffCli, HidesSecretsInEveryFormat) {
  Write("a.alloy", "");
  Write("b.alloy",
        "loki.write \"w\" {\n endpoint {\n url = \"https://me:HUNTER@a/\"\n headers = {Authorization = "
        "\"HUNTER\"}\n oauth2 { client_secret = `HUNTER` }\n }\n}\n");
  for (const std::string format : {"text", "json", "markdown"}) {
    EXPECT_THAT(Shell("oxbow diff a.alloy b.alloy --format " + format).out,
                AllOf(HasSubstr("client_secret"), Not(HasSubstr("HUNTER"))));
  }
  EXPECT_THAT(Shell("oxbow list endpoints b.alloy").out, HasSubstr("https://me:(secret)@a/"));
  EXPECT_EQ(Shell("oxbow list secrets b.alloy | cut -f3").out, "url\nheaders\nclient_secret\n");
}

TEST_F(DiffCli, TextStaysInItsFence) {
  Write("a.alloy", "");
  Write("b.alloy", "a { b = \"```\" }\n");
  EXPECT_THAT(Shell("oxbow diff a.alloy b.alloy --format markdown").out, HasSubstr("\n````diff\n"));
}

TEST_F(DiffCli, ABlockMayMoveOnlyBetweenFilesOfOneConfig) {
  Write("old/a.alloy", "a \"x\" { to = b.y.in }\nc \"z\" { }\n");
  Write("old/b.alloy", "b \"y\" { }\n");
  Write("new/a.alloy", "a \"x\" { to = b.y.in }\n");
  Write("new/b.alloy", "b \"y\" { }\nc \"z\" { }\n");
  EXPECT_EQ(Shell("oxbow diff old new/").status, 0);
  EXPECT_EQ(Shell("sed -i s/b.y.in/1/ */a.alloy && oxbow diff old new").status, 1);
}

TEST_F(DiffCli, ComparesWithACommitThroughImports) {
  Write("site/a.alloy", "import.file \"m\" { filename = \"lib/m.alloy\" }\n");
  Write("site/gone.alloy", "logging { }\n");
  Write("lib/m.alloy", "declare \"d\" {\n a \"x\" { b = 1 }\n}\n");
  ASSERT_EQ(
      Shell("git init -q && git add . && git -c user.name=a -c user.email=a@example.com commit -qm a").status,
      0);
  EXPECT_EQ(Shell("oxbow diff --git HEAD").status, 0);
  const Finished changed =
      Shell("sed -i s/1/2/ lib/m.alloy && rm site/gone.alloy && oxbow diff --git HEAD site");
  EXPECT_THAT(changed.out, AllOf(HasSubstr("lib/m.alloy:2: changed declare.d.a.x.b"),
                                 HasSubstr("HEAD:site/gone.alloy:1: removed logging")));
  EXPECT_EQ(Shell("oxbow diff --git HEAD | grep -c changed").out, "1\n");
  EXPECT_EQ(Shell("oxbow diff --git nothing").status, 2);
}

TEST_F(DiffCli, MindsTheConditionsOfATemplate) {
  Write("a.alloy.j2", "{% if x %}\nlogging { }\n{% endif %}\n");
  Write("b.alloy.j2", "{% if y %}\nlogging { }\n{% endif %}\n");
  Write("c.alloy.j2", "{% if x %}\nlogging   { }\n{% endif %}\n");
  EXPECT_EQ(Shell("oxbow diff a.alloy.j2 b.alloy.j2").out, "b.alloy.j2:1: changed .\n");
  EXPECT_EQ(Shell("oxbow diff a.alloy.j2 c.alloy.j2").status, 0);
}

TEST_F(DiffCli, QuotedPlaceholdersAreNeitherChangesNorSecrets) {
  Write("a.alloy.j2", "logging { }\notelcol.auth.bearer \"b\" { token = \"{{ t }}\" }\n");
  Write("b.alloy.j2", "// Moved.\notelcol.auth.bearer \"b\" { token = \"{{ t }}\" }\nlogging { }\n");
  EXPECT_EQ(Shell("oxbow diff a.alloy.j2 b.alloy.j2").status, 0);
  EXPECT_EQ(Shell("oxbow list secrets a.alloy.j2").out, "");
}

TEST_F(DiffCli, LooksIntoTheHostsOfAFolder) {
  Write("old/a.yaml", "config.alloy: |\n  remote.http \"h\" { url = \"https://a/\" }\n");
  Write("new/a.yaml", "config.alloy: |\n  remote.http \"h\" { url = \"https://a/?token=HUNTER\" }\n");
  EXPECT_THAT(Shell("oxbow diff old new").out, HasSubstr("https://a/?token=(secret)"));
}

TEST_F(DiffCli, NeverCallsABrokenFileTheSame) {
  Write("a.alloy", "a {");
  Write("b.alloy", "b {");
  const Finished run = Shell("oxbow diff --format json a.alloy b.alloy");
  EXPECT_EQ(run.status, 1);
  EXPECT_EQ(run.out, "");
  EXPECT_THAT(run.err, HasSubstr("b.alloy:1:3: error"));
}

TEST_F(DiffCli, ListsWhatHostsAndImportedStringsHold) {
  Write("a.md",
        "# A\n\n```alloy\nimport.string \"m\" {\n content = `declare \"d\" {\nloki.echo \"e\" { "
        "}\n}`\n}\n```\n");
  EXPECT_EQ(Shell("oxbow list components a.md").out,
            "a.md:4\timport.string.m.content.declare.d.loki.echo.e\tloki.echo\n");
  EXPECT_EQ(Shell("oxbow list env --json a.md").out, "[]\n");
}

}  // namespace
}  // namespace oxbow::test
