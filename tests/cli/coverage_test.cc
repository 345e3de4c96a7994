// What a run says of the configs that it did not read.
#include <gmock/gmock.h>

#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using testing::HasSubstr;
using testing::Not;

using CoverageCli = Sandbox;

constexpr const char* kQuiet = "logging { }\n";

TEST_F(CoverageCli, EachKindOfGapIsNamedAndFailsOnlyWhenDenied) {
  struct Gap {
    const char* script;
    const char* said;
  };
  constexpr Gap kGaps[] = {
      {R"(printf 'a.alloy: |\n  logging { }\n' > x.yaml)", "(x.yaml): add `--embedded`"},
      {R"(printf '```alloy\nlogging { }\n```\n' > x.md)", "(x.md): add `--embedded`"},
      {"echo 'a = {{ b }}' > x.alloy", "1 template (x.alloy)"},
      {"echo 'a = {{ b }}' > x.alloy.erb", "1 template (x.alloy.erb)"},
      {"echo 'loki.echo \"e\" { }' > x.hcl", "extension (x.hcl)"},
      {"cp a.alloy X.ALLOY", "extension (X.ALLOY)"},
      {"mkdir -p .d/e; cp a.alloy .d/e", "hidden folder (.d/e/a.alloy)"},
      {"mkdir -p ../far; cp a.alloy ../far; ln -s ../far near", "link to a folder (near/a.alloy)"},
      {"ln -s gone x.alloy", "missing file (x.alloy)"},
  };
  for (const auto& [script, said] : kGaps) {
    Shell("rm -rf d; mkdir d; cd d; echo 'logging { }' > a.alloy; " + std::string(script));
    for (const std::string command : {"cd d; oxbow check .", "cd d; oxbow fmt --check ."}) {
      const Finished run = Shell(command);
      EXPECT_EQ(run.status, 0) << script;
      EXPECT_THAT(run.err, HasSubstr(said));
      EXPECT_EQ(std::ranges::count(run.err, '\n'), 1) << run.err;
      EXPECT_EQ(Shell(command + " --deny-skipped").status, 1) << script;
    }
  }
}

TEST_F(CoverageCli, WhatTheUserLeftOutOrHoldsNoConfigIsNoGap) {
  Write("a.alloy", kQuiet);
  Write(".oxbow.toml", "deny-skipped = true\nexclude = ['old/', '*.j2']\n");
  Write(".gitignore", ".cache/\nb.alloy\n");
  for (const char* name :
       {"old/a.alloy", "a.alloy.j2", ".cache/a.alloy", "b.alloy", "a.alloy.bak", ".git/a.alloy"})
    Write(name, kQuiet);
  Write("nginx.conf", "http {\n  include mime.types;\n}\n");
  Write("deploy.yaml", "{{- if .Values.alloy }}\nkind: Pod\n{{- end }}\n");
  Write(".mounted/c.alloy", kQuiet);
  Write("sub/d.alloy", kQuiet);
  const Finished run =
      Shell("ln -s .mounted/c.alloy .; ln -s sub same; ln -s .. up; oxbow check --verbose .");
  EXPECT_EQ(run.status, 0);
  EXPECT_EQ(run.err,
            "read    a.alloy\nskipped a.alloy.j2: path named by `exclude`\n"
            "skipped b.alloy: path that git ignores\nread    c.alloy\n"
            "skipped old/: path named by `exclude`\nread    sub/d.alloy\noxbow: read 3 configs in 3 files\n");
  EXPECT_EQ(Shell("oxbow check --embedded .").status, 0);
}

TEST_F(CoverageCli, ReadingNothingIsSaidButNotByFmtOnOneInput) {
  Write("a.yaml", "a: 1\n");
  for (const char* command : {"oxbow check", "oxbow check a.yaml", "oxbow check .", "oxbow fmt --check .",
                              "oxbow fmt --verbose --check"})
    EXPECT_THAT(Shell(command, "\n").err, HasSubstr("no config was read")) << command;
  Write(".oxbow.toml", "deny-skipped = true\n");
  EXPECT_EQ(Shell("oxbow check .").status, 1);
  for (const char* command : {"oxbow fmt", "oxbow fmt a.yaml"}) {
    EXPECT_EQ(Shell(command).err, "");
    EXPECT_EQ(Shell(command).status, 0);
    EXPECT_EQ(Shell(command + std::string(" --deny-skipped")).status, 1);
  }
}

TEST_F(CoverageCli, NamesThePartsOfAHostThatItLeaves) {
  Write("a.md", "```alloy\nlogging { ... }\n```\n");
  Write("b.yaml", "a.alloy: \"logging {level=1}\"\n");
  const Finished run = Shell("oxbow fmt --check --embedded .");
  EXPECT_THAT(run.err, HasSubstr("syntax error (a.md:2)"));
  EXPECT_THAT(run.err, HasSubstr("formatted text (b.yaml:1)"));
}

TEST_F(CoverageCli, MergingSaysWhatAlloyWouldNotLoad) {
  Write("a.alloy", kQuiet);
  Write("b.river", kQuiet);
  Write("sub/c.alloy", kQuiet);
  EXPECT_THAT(Shell("oxbow check --merge .").err, HasSubstr("2 configs that Alloy would not load"));
  EXPECT_THAT(Shell("oxbow validate .").err, HasSubstr("1 config that Alloy would not load"));
}

TEST_F(CoverageCli, ALinkedWorktreeHasItsRepositorysExclusions) {
  const Finished run = Shell(
      "git init -q r && cd r && git -c user.name=a -c user.email=a@example.com commit -q --allow-empty -m a "
      "&& "
      "git worktree add -q ../w && echo a.alloy > .git/info/exclude && cd ../w && echo a=1 | tee a.alloy > "
      "b.alloy && "
      "oxbow fmt --check .");
  EXPECT_EQ(run.out, "b.alloy\n");
}

TEST_F(CoverageCli, AFileNameCannotPassForAWorkflowCommand) {
  Write("::error::a.alloy", "a=1\n");
  Write("b\n::error::.alloy", "a=1\n");
  for (const char* command : {"oxbow fmt --check . 2>&1", "oxbow check --verbose . 2>&1"})
    EXPECT_THAT('\n' + Shell(command).out, Not(HasSubstr("\n::")));
}

}  // namespace
}  // namespace oxbow::test
