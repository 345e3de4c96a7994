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

TEST_F(Cli, EveryYamlReaderNamesATypingSlip) {
  const std::pair<const char*, const char*> slips[] = {
      {"```yaml\ntests: []\n```\n", "Markdown fence"},
      {"tests:\n\t- a\n", "never tabs"},
      {"a:\u00A01\ntests: []\n", "line 1 has a no-break space"},
      {"// note\n{\n\"tests\": []\n}\n", "JSON has no comments"}};
  Write("a.alloy", "logging { }\n");
  for (const auto& [text, cause] : slips) {
    for (const char* name : {"p.yaml", "a.alloy-test.yaml"})
      Write(name, std::string(text) + "tests: # a.alloy: output_batches:\n");
    for (const std::string command : {"apply p.yaml a.alloy", "test a.alloy-test.yaml", "test p.yaml",
                                      "check p.yaml", "convert --to alloy p.yaml"})
      EXPECT_THAT(Shell("oxbow " + command + " 2>&1").out, HasSubstr(cause)) << command;
  }
}

TEST_F(Cli, SettingsNameATypingSlip) {
  for (const auto& [text, cause] : {std::pair("```toml\nindent = 2\n```\n", "Markdown fence"),
                                    std::pair("indent =\u00A02\n", "no-break space"),
                                    std::pair("indent = 2 // Ours.\n", "TOML use `#`")}) {
    Write(".oxbow.toml", text);
    EXPECT_THAT(Shell("oxbow fmt", "a = 1\n").err, HasSubstr(cause));
  }
}

TEST_F(Cli, ATimeMayBeTypedAsDatePrintsIt) {
  Write("c.alloy", "loki.relabel \"r\" { forward_to = [] }\n");
  for (const std::string time :
       {"2024-05-01T12:00:00Z", "2024-05-01 14:00:00+02:00", "2024-05-01T07:00:00-0500"}) {
    EXPECT_EQ(
        Shell("oxbow eval --lang bloblang -e 'timestamp_unix()' --input - --now '" + time + "'", "{}\n").out,
        "1714564800\n");
    const std::string sample = R"({"line": "x", "labels": {"a": "b"}, "timestamp": ")" + time + "\"}";
    EXPECT_THAT(Shell("oxbow trace --json --at loki.relabel.r --input - c.alloy", sample).out,
                HasSubstr("2024-05-01T12:00:00Z"));
    Write("c.alloy-test.yaml", "config: c.alloy\ntests:\n- {name: n, at: loki.relabel.r, input: [" + sample +
                                   "], expect: [{timestamp: '2024-05-01T12:00:00Z'}]}\n");
    EXPECT_EQ(Shell("oxbow test").out, "1 passed, 0 failed\n");
  }
  EXPECT_EQ(Shell("oxbow trace --at loki.relabel.r --line x --now '2024-05-01 12:00:00' c.alloy").status, 2);
}

TEST_F(Cli, AHeredocMayHaveSpacesAfterItsOpener) {
  Write("a.tf", "c = <<-EOT \n  logging { levle = 1 }\n  EOT \n");
  EXPECT_THAT(Shell("oxbow check a.tf").err, HasSubstr("a.tf:2:13: error[unknown-attribute]"));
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
