// Edits that reach from one file into others.
#include <gmock/gmock.h>

#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Fleet : public Sandbox {
 protected:
  Fleet() {
    Write("lib/m.alloy",
          "declare \"ship\" {\n  argument \"url\" { }\n  loki.echo \"e\" { }\n  export \"to\" { value = "
          "loki.echo.e.receiver }\n}\n");
    Write("other/m.alloy", Read("lib/m.alloy"));
    Write("web/c.alloy", Importer("module_path + \"/../lib/m.alloy\""));
    Write("db/c.alloy", Importer("\"lib\""));
    Write("far/c.alloy", Importer("\"other/m.alloy\""));
  }

  static std::string Importer(const std::string& filename) {
    return "import.file \"l\" { filename = " + filename + " }\nl.ship \"s\" { url = 1 }\n" +
           "loki.source.api \"a\" { forward_to = [l.ship.s.to, l.ship.s[\"to\"]] }\n";
  }
};

TEST_F(Fleet, RenameFollowsTheImportersOfThatModuleOnly) {
  Write("plan.yaml",
        "- {rename: declare.ship, to: push}\n- {rename: declare.push.argument.url, to: at}\n- {rename: "
        "'**.export.to', to: in}\n");
  const Finished run = Shell("oxbow apply -w plan.yaml lib web db far && oxbow check .");
  EXPECT_EQ(run.status, 0) << run.err;
  for (const char* name : {"web/c.alloy", "db/c.alloy"})
    EXPECT_THAT(Read(name),
                AllOf(HasSubstr("l.push \"s\" { at = 1 }"), HasSubstr("[l.push.s.in, l.push.s[\"in\"]]")));
  EXPECT_EQ(Read("far/c.alloy"), Importer("\"other/m.alloy\""));
}

TEST_F(Fleet, AnImportThatCannotBeFollowedIsNamed) {
  Write("far/c.alloy", Importer("sys.env(\"MODULE\")"));
  EXPECT_THAT(Shell("oxbow rename -w declare.ship push lib far").err, HasSubstr("far/c.alloy:2:3: warning"));
  EXPECT_THAT(Read("far/c.alloy"), Not(HasSubstr("push")));
}

TEST_F(Fleet, RemoveSeesImporters) {
  for (const std::string address : {"declare.ship", "declare.ship.argument.url", "declare.ship.export.to"}) {
    const Finished run = Shell("oxbow remove -w " + address + " lib web");
    EXPECT_EQ(run.status, 1);
    EXPECT_THAT(run.err, AllOf(HasSubstr("web/c.alloy:"), HasSubstr("of lib/m.alloy is still in use")));
  }
  EXPECT_EQ(Shell("oxbow remove -w --unlink declare.ship.export.to lib web").status, 0);
  EXPECT_THAT(Read("web/c.alloy"), HasSubstr("forward_to = []"));
}

TEST_F(Fleet, AnErrorInAnUnchangedImporterFailsVerification) {
  const Finished run = Shell("oxbow add -w --verify declare.ship 'argument \"more\" { }' lib web");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, AllOf(HasSubstr("web/c.alloy:2:"), HasSubstr("nothing was written")));
}

TEST_F(Fleet, AStepSeesWhatEarlierStepsDidToItsNeighbours) {
  Write("one/a.alloy", "loki.echo \"x\" { }\n");
  Write("one/b.alloy", "loki.source.api \"a\" { forward_to = [loki.echo.x.receiver] }\n");
  Write("plan.yaml", "- {rename: loki.echo.x, to: y}\n");
  EXPECT_THAT(Shell("oxbow apply -w plan.yaml one").err, HasSubstr("plan.yaml:1:4: error"));
  Write("plan.yaml",
        "- {rename: loki.echo.x, to: y, merge: true}\n- remove: loki.source.api.a\n- remove: loki.echo.y\n");
  EXPECT_EQ(Shell("oxbow apply -w plan.yaml one").err, "oxbow: 3 matches in 2 files; 2 changed\n");
}

TEST_F(Fleet, APlanEditsInsideAHost) {
  Write("c.yaml", "data:\n  a.alloy: |\n    loki.echo \"x\" { }\n");
  Write("plan.yaml", "\uFEFF- rename: loki.echo.x\r\n  to: y\r\n- rename: loki.echo.y\r\n  to: z\r\n");
  EXPECT_EQ(Shell("oxbow apply plan.yaml c.yaml").out, "data:\n  a.alloy: |\n    loki.echo \"z\" { }\n");
}

TEST_F(Fleet, APlanAmongTheConfigsIsNotOneOfThem) {
  Write("one/a.alloy", "logging { }\n");
  Write("one/plan.yaml", "- add: .\n  text: |\n    loki.echo \"x\" { }\n");
  EXPECT_EQ(Shell("oxbow apply -w --embedded --everywhere one/plan.yaml one").err,
            "oxbow: 1 match in 1 file; 1 changed\n");
  EXPECT_EQ(Shell("oxbow check --deny-skipped one").status, 0);
}

TEST_F(Fleet, APlanThatWasSavedBadlyGetsItsCause) {
  for (const auto& [indent, cause] :
       {std::pair("\t", "never tabs"), std::pair("\u00A0\u00A0", "no-break space"),
        std::pair("  \xE9", "UTF-8")}) {
    Write("plan.yaml", std::string("- remove: a\n") + indent + "force: true\n");
    EXPECT_THAT(Shell("oxbow apply --check plan.yaml lib").err, HasSubstr(cause));
  }
}

TEST_F(Fleet, APlanGivesPlainTextInOneWay) {
  for (const auto& [keys, cause] : {std::pair("value: x, string: true", "both `value` and `string`"),
                                    std::pair("string: null", "must be text, not null")}) {
    Write("plan.yaml", std::string("- {set: logging.level, ") + keys + "}\n");
    EXPECT_THAT(Shell("oxbow apply plan.yaml", "logging { }\n").err, HasSubstr(cause));
  }
}

TEST_F(Fleet, MergedFixesAreWrittenTogether) {
  Write("one/a.alloy", "logging { level = 'info' }\n");
  Write("one/b.alloy", "loki.echo 'x' { }\n");
  EXPECT_EQ(ShellWithoutPrivileges("chmod 444 one/b.alloy; oxbow check --fix --merge one").status, 2);
  EXPECT_EQ(Read("one/a.alloy"), "logging { level = 'info' }\n");
}

}  // namespace
}  // namespace oxbow::test
