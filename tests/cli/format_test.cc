// `oxbow fmt` and `oxbow tree`, end to end.
#include <gmock/gmock.h>

#include "tests/support/cases.h"
#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

using Cli = Sandbox;

TEST_F(Cli, FormatsStandardInputSilently) {
  for (const char* command : {"oxbow fmt", "oxbow format -", "cat | oxbow fmt --lang alloy"}) {
    const Finished run = Shell(command, "a=1");
    EXPECT_EQ(run.status, 0);
    EXPECT_EQ(run.out, "a = 1\n");
    EXPECT_EQ(run.err, "");
  }
}

TEST_F(Cli, PrintsOneNamedFileAndLeavesIt) {
  Write("my é.conf", "a=1");
  EXPECT_EQ(Shell("oxbow fmt 'my é.conf'").out, "a = 1\n");
  EXPECT_EQ(Read("my é.conf"), "a=1");
}

TEST_F(Cli, ASyntaxErrorPrintsNoResult) {
  const Finished run = Shell("oxbow fmt --stdin-filename dir/x.alloy", "a = 1\nb: 2\n");
  EXPECT_EQ(run.status, 1);
  EXPECT_EQ(run.out, "");
  EXPECT_THAT(run.err, StartsWith("dir/x.alloy:2:2: error[syntax/assignment]: "));
}

TEST_F(Cli, CheckListsInPathOrderWhateverTheThreads) {
  std::string expected = "a.alloy\na/z.rvr\n";
  Write("a/z.rvr", "a=1");
  Write("a.alloy", "a=1");
  for (int number = 100; number < 400; ++number) {
    const std::string name = "b/" + std::to_string(number) + ".river";
    Write(name, number % 3 == 0 ? "a = 1\n" : "a=1");
    if (number % 3 != 0) expected += name + "\n";
  }
  for (const char* command : {"oxbow fmt --check .", "oxbow fmt -t --threads 1 ./",
                              "oxbow fmt --test --threads 7 b a.alloy a/ b"}) {
    const Finished run = Shell(command);
    EXPECT_EQ(run.status, 1);
    EXPECT_EQ(run.out, expected) << command;
  }
  EXPECT_EQ(Shell("oxbow fmt -w . && oxbow fmt --check .").status, 0);
}

TEST_F(Cli, CheckReadsALargeFileToItsEnd) {
  const std::string tidy = Repeat("a {\n\tb = 1\n}\n\n", 30'000);
  Write("tidy.alloy", tidy + "z { }\n");
  Write("untidy.alloy", tidy + "z {}\n");
  Write("broken.alloy", "a=1\n" + tidy + "z {\n");
  const Finished run = Shell("oxbow fmt --check .");
  EXPECT_EQ(run.out, "untidy.alloy\n");
  EXPECT_THAT(run.err, StartsWith("broken.alloy:120002:3: error"));
}

TEST_F(Cli, ALargeFileGivesTheSameWhateverTheThreads) {
  std::string untidy;
  std::string tidy;
  for (int number = 0; number < 40'000; ++number) {
    // Now and then a string holds what looks like the end of a section.
    const std::string value =
        number % 9'000 == 1 ? '`' + Repeat("\n}\n\na {", 5'000) + '`' : std::to_string(number);
    untidy += "a {\nb=" + value + "\n}\n\n";
    tidy += "a {\n\tb = " + value + "\n}\n\n";
  }
  tidy.pop_back();
  Write("broken.alloy", tidy + "b: 1\n\n" + tidy);
  const std::string error = Shell("oxbow fmt --threads 1 broken.alloy").err;
  EXPECT_THAT(error, StartsWith("broken.alloy:235000:2: error"));
  for (const std::string fmt :
       {"oxbow fmt --threads 1 ", "oxbow fmt --threads 2 ", "oxbow fmt --threads 7 "}) {
    Write("a.alloy", untidy);
    EXPECT_TRUE(Shell(fmt + "a.alloy").out == tidy) << fmt;
    EXPECT_EQ(Shell(fmt + "--check a.alloy").out, "a.alloy\n") << fmt;
    EXPECT_EQ(Shell(fmt + "-w a.alloy && " + fmt + "--check a.alloy").status, 0) << fmt;
    EXPECT_TRUE(Read("a.alloy") == tidy) << fmt;
    EXPECT_EQ(Shell(fmt + "broken.alloy").err, error) << fmt;
    EXPECT_EQ(Shell(fmt + "--check broken.alloy").err, error) << fmt;
  }
}

TEST_F(Cli, AFailingFileDoesNotStopTheOthers) {
  Write("a.alloy", "a: 1");
  Write("c.alloy", "c=1");
  EXPECT_EQ(Shell("oxbow fmt -w .").status, 1);
  EXPECT_EQ(Read("a.alloy"), "a: 1");
  EXPECT_EQ(Read("c.alloy"), "c = 1\n");
  const Finished run = Shell("oxbow fmt --check a.alloy b.alloy");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("b.alloy: error: cannot read: No such file"));
}

TEST_F(Cli, AWalkSkipsWhatItShouldButANamedFileIsTaken) {
  for (const char* name : {"keep.alloy", "notes.txt", ".hidden/a.alloy", "gen/a.alloy", "sub/x.gen.alloy",
                           "sub/keep.gen.alloy", "sub/vendor/a.alloy", "local.alloy"}) {
    Write(name, "a=1");
  }
  Write(".gitignore", "/gen\n*.gen.alloy\n");
  Write(".git/info/exclude", "local.alloy\n");
  Write("sub/.gitignore", "!keep.*\n");
  Write(".oxbow.toml", "exclude = ['vendor/']");
  ASSERT_EQ(Shell("ln -s gen link && ln -s nowhere dangling.alloy && ln -s keep.alloy also.alloy && mkfifo "
                  "pipe.alloy")
                .status,
            0);
  EXPECT_EQ(Shell("oxbow fmt --check .").out, "keep.alloy\nsub/keep.gen.alloy\n");
  EXPECT_EQ(Shell("cd sub && oxbow fmt --check .").out, "keep.gen.alloy\n");
  EXPECT_EQ(Shell("oxbow fmt --check gen sub/vendor/a.alloy").out, "gen/a.alloy\nsub/vendor/a.alloy\n");
}

TEST_F(Cli, ATemplateIsCountedInAWalkAndAnErrorWhenNamed) {
  Write("t.alloy", "a = {{ .Values.a }}\n");
  const Finished walk = Shell("oxbow fmt --check .");
  EXPECT_EQ(walk.status, 0);
  EXPECT_THAT(walk.err, HasSubstr("skipped 1 template (t.alloy)"));
  EXPECT_EQ(Shell("oxbow fmt --check t.alloy").status, 1);
}

TEST_F(Cli, TheNearestSettingsApplyAndFlagsWin) {
  Write(".oxbow.toml", "indent = 2\nline-ending = 'crlf'");
  Write("sub/.oxbow.toml", "indent = 4");
  Write("sub/deep/a.alloy", "a { b=1 }");
  EXPECT_EQ(Shell("oxbow fmt", "a { b=1 }").out, "a {\r\n  b = 1\r\n}\r\n");
  EXPECT_EQ(Shell("oxbow fmt sub/deep/a.alloy").out, "a {\n    b = 1\n}\n");
  EXPECT_EQ(Shell("oxbow fmt --stdin-filename sub/new/b.alloy", "a { b=1 }").out, "a {\n    b = 1\n}\n");
  EXPECT_EQ(Shell("oxbow fmt --indent tab --line-ending=lf", "a { b=1 }").out, "a {\n\tb = 1\n}\n");
}

TEST_F(Cli, BadSettingsStopEverything) {
  Write("a.alloy", "a=1");
  Write("z/b.alloy", "a=1");
  Write("z/.oxbow.toml", "indnet = 2");
  const Finished run = Shell("oxbow fmt -w .");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("z/.oxbow.toml:1:1: error[settings]: unknown setting `indnet`"));
  EXPECT_EQ(Read("a.alloy"), "a=1");
}

TEST_F(Cli, GitAppliesTheDiff) {
  const std::pair<const char*, const char*> files[] = {{"a b/é.alloy", "a=1"},
                                                       {"crlf.alloy", "a {\r\n}\r\n"},
                                                       {"empty.alloy", ""},
                                                       {"q\"uote.alloy", "\xEF\xBB\xBF\n\nb=`\n--- x\n`\n"}};
  for (const auto& [name, text] : files) Write(name, text);
  EXPECT_EQ(Shell("oxbow fmt --diff \"$PWD\" >../patch").status, 1);
  const Finished run = Shell("git apply ../patch && oxbow fmt --diff .");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(Read("a b/é.alloy"), "a = 1\n");
}

TEST_F(Cli, BadUsageIsNamed) {
  Write("a.alloy", "");
  const std::pair<const char*, const char*> rows[] = {
      {"", "name a command"},
      {"fmtt", "did you mean `fmt`?"},
      {"fmt --chekc a.alloy", "did you mean `--check`?"},
      {"set -i a 1 a.alloy", "did you mean `--write`?"},
      {"tree -i a.alloy", "unknown option `-i`\n"},
      {"lint", "did you mean `check`?"},
      {"version", "did you mean `--version`?"},
      {"eval '1 + 2'", "put an expression after `-e`"},
      {"fmt .", "need `-w`"},
      {"fmt -w", "standard input cannot be saved"},
      {"fmt -w --check a.alloy", "cannot be combined"},
      {"fmt --indent 0", "`--indent` must be"},
      {"fmt --line-ending dos", "`--line-ending` must be"},
      {"fmt --threads -1", "--threads"},
      {"fmt --lang hcl", "`--lang` must be"},
      {"tree .", "one file"},
  };
  for (const auto& [arguments, said] : rows) {
    const Finished run = Shell(std::string("oxbow ") + arguments);
    EXPECT_EQ(run.status, 2) << arguments;
    EXPECT_THAT(run.err, HasSubstr(said));
  }
}

TEST_F(Cli, EveryCommandHasHelpWithExamples) {
  for (const char* command : {"", "fmt ", "tree ", "eval "}) {
    const Finished run = Shell(std::string("oxbow ") + command + "--help");
    EXPECT_EQ(run.status, 0);
    EXPECT_THAT(run.out, HasSubstr(std::string("Examples:\n  oxbow ") + command));
  }
  EXPECT_THAT(Shell("oxbow --version").out, testing::MatchesRegex("oxbow [0-9]+\\.[0-9]+\\.[0-9]+\n"));
}

TEST_F(Cli, ColourIsOnlyForATerminalThatWantsIt) {
  Write("a.alloy", "a: 1");
  EXPECT_THAT(Shell("oxbow fmt a.alloy").err, Not(HasSubstr("\x1B[")));
  EXPECT_THAT(Shell("script -qc 'oxbow fmt a.alloy' /dev/null").out, HasSubstr("\x1B[1;31merror"));
  EXPECT_THAT(Shell("NO_COLOR=1 script -qc 'oxbow fmt a.alloy' /dev/null").out, HasSubstr(": error["));
}

TEST_F(Cli, AFileOverTheLimitIsRefusedUnread) {
  const Finished run = Shell("truncate -s 257M big.alloy && oxbow fmt big.alloy");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("256 MiB"));
}

TEST_F(Cli, TreePrintsBrokenInputToo) {
  const Finished run = Shell("oxbow tree --json", "a \xFF");
  EXPECT_EQ(run.status, 1);
  EXPECT_EQ(
      run.out,
      R"({"kind":"file","start":0,"end":3,"children":[{"kind":"error","start":0,"end":3,"children":[)"
      R"({"kind":"identifier","start":0,"end":1,"text":"a"},{"kind":"whitespace","start":1,"end":2,"text":" "},)"
      R"({"kind":"unknown","start":2,"end":3,"text":")"
      "\uFFFD\"}]}]}\n");
  EXPECT_THAT(Shell("oxbow tree", "a = 1").out, StartsWith("file 0..5\n  attribute 0..5\n"));
}

}  // namespace
}  // namespace oxbow::test
