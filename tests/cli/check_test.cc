// `oxbow check`, `validate` and `graph`, end to end.
#include <gmock/gmock.h>

#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

using CheckCli = Sandbox;

constexpr const char* kJournal = "loki.source.journal \"j\" { forward_to = [loki.write.w.receiver] }\n";
constexpr const char* kWriter = "loki.write \"w\" { endpoint { url = \"http://a\" } }\n";

TEST_F(CheckCli, OnlyErrorsFailUnlessWarningsAreDenied) {
  const Finished error = Shell("oxbow check", kJournal);
  EXPECT_EQ(error.status, 1);
  EXPECT_EQ(error.out, "");
  EXPECT_THAT(error.err, HasSubstr("<stdin>:1:41: error[reference]"));
  EXPECT_EQ(Shell("oxbow check", kWriter).status, 0);
  EXPECT_EQ(Shell("oxbow check --deny-warnings", kWriter).status, 1);
  EXPECT_EQ(Shell("oxbow check --fragment", kJournal).status, 0);
  EXPECT_EQ(Shell("oxbow check missing.alloy").status, 2);
}

TEST_F(CheckCli, LooksAtNeighboursBeforeItComplains) {
  Write("d/a.alloy", std::string(kJournal) + "m \"i\" { }\n");
  Write("d/b.alloy", std::string(kWriter) + "declare \"m\" { }\n");
  for (const char* command :
       {"oxbow check d", "oxbow check d/a.alloy", "cd d; oxbow check b.alloy", "oxbow validate d/",
        "cd d; oxbow validate .", "oxbow check --merge d/a.alloy d/b.alloy",
        "oxbow check --stdin-filename d/a.alloy < d/a.alloy"}) {
    EXPECT_EQ(Shell(command).err, "") << command;
  }
  EXPECT_EQ(Shell("oxbow validate d/a.alloy").status, 1);
  EXPECT_EQ(Shell("oxbow check --stdin-filename d/b.alloy", kJournal).status, 1)
      << "its text on disk is stale";
}

TEST_F(CheckCli, MergesAFolderAsAlloyDoes) {
  Write("d/a.alloy", "logging { }\n");
  Write("d/old/a.alloy", "broken {\n");
  EXPECT_EQ(Shell("oxbow validate d").status, 0);
  Write("d/b.alloy", "logging { }\n");
  EXPECT_EQ(Shell("oxbow check d/a.alloy d/b.alloy").status, 0);
  EXPECT_THAT(Shell("oxbow validate d").err, HasSubstr("d/b.alloy:1:1: error[duplicate]"));
  EXPECT_EQ(Shell("oxbow validate .").status, 2) << "it must not pass for having read nothing";
}

TEST_F(CheckCli, ShowsAModulesMistakeOnceAndBlamesAUseOnItsUser) {
  Write("lib/m.alloy",
        "declare \"m\" {\nargument \"name\" { }\nlocal.file \"f\" { filename = argument.name.value }\nnope "
        "\"n\" { }\n}\n");
  Write("a.alloy", "import.file \"lib\" { filename = \"lib\" }\nlib.m \"i\" { name = [] }\n");
  Write("b.alloy", "import.file \"lib\" { filename = module_path + \"/lib/m.alloy\" }\n");
  for (const char* paths : {".", "a.alloy b.alloy"}) {
    EXPECT_EQ(Shell(std::string("oxbow check ") + paths + " 2>&1 | grep -o '^.*error[^:]*'").out,
              "a.alloy:2:20: error[type]\nlib/m.alloy:4:1: error[unknown-component]\n");
  }
}

TEST_F(CheckCli, TheEnvironmentIsUnknownUnlessGiven) {
  const char* config = "logging { level = sys.env(\"LEVEL\") }";
  EXPECT_EQ(Shell("LEVEL=loud oxbow check", config).status, 0);
  EXPECT_EQ(Shell("oxbow check --env LEVEL=loud", config).status, 1);
}

TEST_F(CheckCli, FlagsWinOverSettings) {
  Write(".oxbow.toml", "[check]\nstability = 'experimental'\nignore = ['unused']\n");
  Write("a.alloy", "otelcol.exporter.debug \"d\" { }\n");
  EXPECT_EQ(Shell("oxbow check a.alloy").err, "");
  EXPECT_EQ(Shell("oxbow check --stability.level=public-preview a.alloy").status, 1);
}

TEST_F(CheckCli, TakesAnotherCatalog) {
  Write("c.json",
        R"({"format": 1, "components": {"my.sink": {"label": true, "attributes": {"n": {"type": "int"}}}}})");
  EXPECT_EQ(Shell("oxbow check --catalog c.json", "my.sink \"s\" { n = 1 }").err, "");
  EXPECT_EQ(Shell("oxbow check --catalog c.json", kWriter).status, 1);
  const Finished bad = Shell("echo '{' > bad.json; oxbow check --catalog bad.json", kWriter);
  EXPECT_EQ(bad.status, 2);
  EXPECT_THAT(bad.err, HasSubstr("bad.json: the catalog cannot be read as JSON"));
}

TEST_F(CheckCli, FixesInPlaceOrToStandardOutput) {
  Write("a.alloy", "logging {\r\n  level:   env('L')\r\n  nope = 1\r\n}\r\n");
  Write("t.alloy", "logging { level = {{ .level }} }\nremotecfg { id = 'a' }\n");
  const std::string piped = Shell("oxbow check --fix < a.alloy").out;
  const Finished run = Shell("oxbow check --fix .");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, HasSubstr("a.alloy:3:3: error[unknown-attribute]"));
  EXPECT_THAT(Read("a.alloy"), EndsWith("sys.env(\"L\")\r\n  nope = 1\r\n}\r\n"));
  EXPECT_EQ(piped, Read("a.alloy"));
  EXPECT_THAT(Read("t.alloy"), HasSubstr("'a'")) << "a walk leaves templates alone";
  EXPECT_EQ(Shell("oxbow check --fix --format json", kWriter).status, 2);
}

TEST_F(CheckCli, ChecksAndFixesInsideYaml) {
  const std::string start =
      "kind: ConfigMap\ndata:\n  a.alloy: |\n    loki.write \"w\" { endpoint { url = \"http://a\" } }\n  "
      "b.alloy: |\n    loki.source.journal "
      "\"j\" {\n      forward_to = ";
  Write("map.yaml", start + "loki.write.w.receiver\n    }\n");
  EXPECT_THAT(Shell("oxbow check map.yaml").err, HasSubstr("map.yaml:7:20: error[type]"));
  EXPECT_EQ(Shell("oxbow check --fix map.yaml").err, "");
  EXPECT_EQ(Read("map.yaml"), start + "[loki.write.w.receiver]\n    }\n");
}

TEST_F(CheckCli, ChecksAMappingAndObeysItsComments) {
  Write(
      "a.blobl",
      "root.a = this.a || this.b && this.c\n# oxbow:ignore surprise\nroot.b = this.a || this.b && this.c\n");
  EXPECT_EQ(Shell("oxbow check . 2>&1 | grep -o '^a.blobl:[0-9]*'").out, "a.blobl:1\n");
  EXPECT_EQ(Shell("oxbow check --lang bloblang", "root = (").status, 1);
}

TEST_F(CheckCli, ReportsForPrograms) {
  Write("a,b c.alloy", "logging { /* \xC3\xA9 */ level = \"100%\" }\n");
  const auto report = [&](const std::string& format) {
    return Shell("oxbow check . --format " + format).out;
  };
  EXPECT_EQ(
      report("json"),
      "[\n"
      R"({"file":"a,b c.alloy","line":1,"column":28,"end_line":1,"end_column":34,"severity":"error",)"
      R"("code":"type/choice","message":"`level` cannot be `\"100%\"`","help":"it may be `debug`, `error`, `info` or `warn`"})"
      "\n]\n");
  EXPECT_EQ(report("github"),
            "::error file=a%2Cb c.alloy,line=1,endLine=1,col=27,endColumn=33,title=oxbow type/choice::"
            "a,b c.alloy:1:27: `level` cannot be `\"100%25\"`%0Ahelp: it may be `debug`, `error`, `info` or "
            "`warn`\n");
  EXPECT_THAT(
      report("sarif"),
      HasSubstr(
          R"({"uri":"a%2Cb%20c.alloy"},"region":{"startLine":1,"startColumn":27,"endLine":1,"endColumn":33})"));
  EXPECT_EQ(Shell("oxbow check --format json", "logging { }").out, "[]\n");
}

TEST_F(CheckCli, ArrowsFollowTheData) {
  const char* config = R"(discovery.docker "d" { }
    local.file "f" { }
    logging { }
    m "i" { forward_to = [loki.write.w.receiver] }
    loki.source.docker "s" {
      targets = discovery.docker.d.targets
      forward_to = [m.i.input, m.i.input]
    }
    loki.write "w" { endpoint { url = local.file.f.content } }
    declare "m" {
      argument "forward_to" { }
      loki.process "p" { forward_to = argument.forward_to.value }
      export "input" { value = loki.process.p.receiver }
    })";
  EXPECT_EQ(Shell("oxbow graph", config).out, R"(flowchart LR
  n0["discovery.docker<br>d"]
  n1["local.file<br>f"]
  n2["m<br>i"]
  n3["loki.source.docker<br>s"]
  n4["loki.write<br>w"]
  subgraph g0["declare m"]
    n5["argument<br>forward_to"]
    n6["loki.process<br>p"]
    n7["export<br>input"]
  end
  n0 -->|targets| n3
  n1 -.-> n4
  n2 -->|logs| n4
  n3 -->|logs| n2
  n6 -->|logs| n5
  n7 -->|logs| n6
  linkStyle 2,3,4,5 stroke:#009e73,stroke-width:2px
  linkStyle 0 stroke:#b8860b,stroke-width:2px
  linkStyle 1 stroke:#888888,stroke-width:2px
)");
  EXPECT_THAT(Shell("oxbow graph --format dot", config).out, HasSubstr("n2 -> n4 [color=\"#009e73\""));
}

TEST_F(CheckCli, AGraphNeedsAConfigThatParsesAndEscapesItsTitles) {
  const Finished broken = Shell("oxbow graph", "a {");
  EXPECT_EQ(broken.status, 1);
  EXPECT_EQ(broken.out, "");
  Write("x\"<y/a.alloy", kWriter);
  Write("z/a.alloy", kWriter);
  EXPECT_THAT(Shell("oxbow graph x* z").out, HasSubstr("subgraph g0[\"x#34;#60;y\"]"));
  EXPECT_THAT(Shell("oxbow graph --format dot x* z").out, Not(HasSubstr("x\"")));
}

TEST_F(CheckCli, ANeighbourThatRepeatsABlockIsAnotherConfig) {
  for (const std::string repeated : {"logging { }\n", "declare \"d\" { }\n", "loki.echo \"e\" { }\n"}) {
    Write("db.alloy", repeated + kWriter);
    Write("web.alloy", repeated + kJournal);
    EXPECT_THAT(Shell("oxbow check .").err, HasSubstr("web.alloy:2:41: error[reference]")) << repeated;
  }
  Write("shared.alloy", kWriter);
  EXPECT_EQ(Shell("oxbow check web.alloy").status, 0) << "a third file may still serve it";
}

TEST_F(CheckCli, NamesANeighbourThatCannotBeRead) {
  Write("a.alloy", std::string(kJournal) + "m \"i\" { }\nloki.echo \"e\" { }\n");
  Write("b.alloy", kWriter);
  for (const std::string spoil :
       {"chmod 0 b.alloy", "chmod 600 b.alloy; printf '\\xff\\xfea\\0' > b.alloy"}) {
    const Finished check = ShellWithoutPrivileges(spoil + "; oxbow check a.alloy 2>&1 | grep '^a.alloy'");
    EXPECT_THAT(check.out,
                testing::MatchesRegex("a.alloy:1:41: error.unreadable-sibling.[^\n]*b.alloy[^\n]*\n"));
    for (const std::string edit : {"remove -w loki.echo.e", "rename -w loki.echo.e f"}) {
      const Finished refused = ShellWithoutPrivileges("oxbow " + edit + " a.alloy");
      EXPECT_EQ(refused.status, 1) << edit;
      EXPECT_THAT(refused.err, HasSubstr("b.alloy may use `loki.echo.e`"));
    }
  }
}

TEST_F(CheckCli, SaysThatAModuleCouldNotBeRead) {
  Write("a.alloy", "import.file \"m\" { filename = \"m.river\" }\n");
  Write("m.river", "");
  EXPECT_THAT(ShellWithoutPrivileges("chmod 0 m.river; oxbow check a.alloy").err,
              HasSubstr("warning[import]: this module was not checked: m.river"));
}

TEST_F(CheckCli, PointsToTheFolderThatHasAMissingName) {
  Write("in/a.alloy", std::string(kJournal) + "m \"i\" { }\n");
  Write("out/b.alloy", std::string(kWriter) + "declare \"m\" { }\n");
  EXPECT_EQ(Shell("oxbow check . 2>&1 | grep -c 'out/b.alloy has it.*--fragment'").out, "2\n");
}

TEST_F(CheckCli, ValidateStandsInForAlloys) {
  Write("d/a.alloy", "logging { }\n");
  Write("d/m.blobl", "root = (\n");
  Write("d/sub/.oxbow.toml", "nope = 1\n");
  EXPECT_EQ(Shell("oxbow validate --config.format alloy --config.extra-args=-a "
                  "--config.bypass-conversion-errors=true d")
                .status,
            0);
  const Finished other = Shell("oxbow validate --config.format=promtail d");
  EXPECT_EQ(other.status, 2);
  EXPECT_THAT(other.err, HasSubstr("`promtail`"));

  Write("config.yaml", "// note\nlogging { levle = 1 }\n");
  EXPECT_THAT(Shell("oxbow validate config.yaml").err, HasSubstr("error[unknown-attribute]"));
  EXPECT_THAT(Shell("ln -s gone d/b.alloy; oxbow validate d").err,
              HasSubstr("d/b.alloy: error: cannot read"));
  EXPECT_EQ(Shell("oxbow fmt -w=false -t=true d/a.alloy").status, 0);
}

}  // namespace
}  // namespace oxbow::test
