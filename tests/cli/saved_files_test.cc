// Each command on files as people really save them: the clean result, or one message that names the cause.
#include <gmock/gmock.h>

#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using testing::HasSubstr;
using Cli = Sandbox;

constexpr const char* kEveryCommand[] = {"fmt",
                                         "check",
                                         "graph",
                                         "tree",
                                         "eval",
                                         "get logging.level",
                                         "set --string logging.level warn",
                                         "add logging 'format = \"json\"'",
                                         "remove logging.level",
                                         "migrate",
                                         "convert --to json"};

TEST_F(Cli, EveryCommandTakesFilesAsTheyAreSaved) {
  for (const char* text : {"logging {\r\n\tlevel = \"info\"\r\n}\r\n", "\uFEFFlogging { level = \"info\" }\n",
                           "logging { level = \"info\" }"}) {
    Write("my café/a b.alloy", text);
    for (const std::string command : kEveryCommand) {
      const Finished run = Shell("oxbow " + command + " 'my café/a b.alloy'");
      EXPECT_EQ(std::pair(run.status, run.err), std::pair(0, std::string())) << command;
    }
  }
}

TEST_F(Cli, EveryCommandNamesWhyAFileIsUnusable) {
  using namespace std::string_literals;
  const std::pair<std::string, const char*> rows[] = {{"\xFF\xFE"
                                                       "a\0 \0{\0}\0\n\0"s,
                                                       "UTF-16"},
                                                      {"// caf\xE9\nlogging { }\n", "UTF-8"},
                                                      {"logging { level = {{ .Level }} }\n", "template"}};
  for (const auto& [text, cause] : rows) {
    Write("a.alloy", text);
    for (const std::string command : kEveryCommand) {
      const Finished run = Shell("oxbow " + command + " a.alloy");
      EXPECT_EQ(run.status, 1) << command;
      EXPECT_THAT(run.err, HasSubstr(cause)) << command;
      EXPECT_EQ(run.err.find("error["), run.err.rfind("error[")) << run.err;
    }
  }
  Write("a.md", "```alloy\n// caf\xE9\na { }\n```\n");
  EXPECT_THAT(Shell("oxbow check a.md").err, HasSubstr("a.md:2:7: error[syntax/encoding]"));
}

TEST_F(Cli, TheCaseOfANamedFilesExtensionDoesNotMatter) {
  Write("A.BLOBL", "root  =  this\n");
  EXPECT_EQ(Shell("oxbow fmt A.BLOBL").out, "root = this\n");
  Write("A.MD", "```alloy\na=1\n```\n");
  EXPECT_EQ(Shell("oxbow fmt A.MD").out, "```alloy\na = 1\n```\n");
}

TEST_F(Cli, ACheckShowsNoCredential) {
  const Finished run = Shell("oxbow check",
                             "loki.write \"w\" {\nendpoint {\nurl = \"http://x\"\nbearer_token_file = "
                             "\"f\"\nbearer_token = \"hunter2\"\n}\n}\n");
  EXPECT_THAT(run.err, HasSubstr("bearer_token = \"*******\""));
}

}  // namespace
}  // namespace oxbow::test
