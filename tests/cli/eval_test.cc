// `oxbow eval` and the example programs, end to end.
#include <gmock/gmock.h>

#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using testing::HasSubstr;
using testing::Not;

using Cli = Sandbox;

TEST_F(Cli, EvaluatesAnExpression) {
  const std::pair<const char*, const char*> rows[] = {
      {"-e '-1 + 3'", "2\n"},
      {R"(-e '{a = [x, 1.5]}' --var 'x="s"' --json)", "{\"a\":[\"s\",1.5]}\n"},
      {R"(-e 'sys.env("A") + sys.env("TERM")' --env A=b=c --raw)", "b=cxterm"},
      {R"(-e '"90m"' --as duration)", "\"1h30m0s\"\n"},
      {"-e t --secret t=abc --raw", "(secret)\n"},
  };
  for (const auto& [arguments, out] : rows) EXPECT_EQ(Shell(std::string("oxbow eval ") + arguments).out, out);
}

TEST_F(Cli, AnEvaluationErrorIsAFindingAndAWarningIsNot) {
  const Finished error = Shell("oxbow eval -e '1 + true'");
  EXPECT_EQ(error.status, 1);
  EXPECT_EQ(error.out, "");
  EXPECT_THAT(error.err, HasSubstr("<expression>:1:5: error[type]"));
  const Finished warning = Shell("oxbow eval -e '7 / 2'");
  EXPECT_EQ(warning.status, 0);
  EXPECT_THAT(warning.err, HasSubstr("warning[surprise/integer-division]"));
}

TEST_F(Cli, NoSlipShowsASecret) {
  for (const char* arguments : {"-e t --secret hunter2", "-e t --secret t=a hunter2",
                                "-e t --secrets=t=hunter2", "-e 't * 2' --secret t=hunter2"}) {
    const Finished run = Shell(std::string("oxbow eval ") + arguments);
    EXPECT_NE(run.status, 0);
    EXPECT_THAT(run.out + run.err, Not(HasSubstr("hunter2")));
  }
}

TEST_F(Cli, EvaluatesAFileWithItsImports) {
  Write("conf/lib/a.alloy", "declare \"d\" {\nexport \"e\" { value = [module_path, n] }\n}");
  Write("conf/main.alloy",
        "import.file \"lib\" { filename = \"lib\" }\nlib.d \"i\" { }\nout { a = lib.d.i.e }");
  const Finished run = Shell("oxbow eval conf/main.alloy --var n=1");
  EXPECT_EQ(run.err, "");
  EXPECT_THAT(run.out, HasSubstr("out {\n\ta = [\"conf/lib\", 1]\n}\n"));
  EXPECT_EQ(Shell("oxbow eval --json", "a = 1 + 1").out, "{\"attributes\":{\"a\":2},\"blocks\":[]}\n");
  EXPECT_THAT(Shell("oxbow eval conf/main.alloy").err, HasSubstr("conf/lib/a.alloy:2:36: error[name]"));
}

TEST_F(Cli, TheExamplesRun) {
  EXPECT_EQ(Shell("'" OXBOW_EXAMPLE_HOST "'").out,
            "url https://oslo.example.com\nheader (secret), of 13 bytes\nbuffer 65536\ntimeout 90 s\noutput "
            "metrics\n");
  EXPECT_THAT(Shell("oxbow eval '" OXBOW_SOURCE_DIR "/examples/module.alloy' --env SITE=lima").out,
              HasSubstr(R"("https://lima.example.com:9090/push")"));
  EXPECT_EQ(
      Shell("oxbow fmt '" OXBOW_SOURCE_DIR "/examples/untidy.alloy' | oxbow fmt --strict --check").status, 0);
}

}  // namespace
}  // namespace oxbow::test
