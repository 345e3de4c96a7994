// Settings by path, severities, baselines, reports for CI, and `oxbow init`, end to end.
#include <gmock/gmock.h>

#include <set>

#include "eval/json/json.h"
#include "tests/support/sandbox.h"
#include "workspace/gate/image_tags.h"

namespace oxbow::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

using Gate = Sandbox;

constexpr const char* kOldCall = "logging {\n\tlevel = env(\"LEVEL\")\n}\n";
constexpr const char* kMisspelt = "logging {\n\tlevle = \"info\"\n}\n";

TEST_F(Gate, LaterOverridesWinAndFlagsWinOverAll) {
  Write(".oxbow.toml", R"(indent = 2
[check]
deny = ["deprecated"]
[[override]]
files = ["edge/", "!edge/keep.alloy"]
indent = 4
check.warn = ["deprecated"]
[[override]]
files = ["/edge/new/"]
check.deny = ["deprecated"]
)");
  for (const auto& [path, status] : {std::pair("a.alloy", 1),
                                     {"edge/a.alloy", 0},
                                     {"x/edge/y/a.alloy", 0},
                                     {"edge/keep.alloy", 1},
                                     {"edge/new/a.alloy", 1}}) {
    Write(path, kOldCall);
    EXPECT_EQ(Shell(std::string("oxbow check ") + path).status, status) << path;
    EXPECT_EQ(Shell(std::string("oxbow check --stdin-filename ") + path, kOldCall).status, status) << path;
  }
  EXPECT_THAT(Shell("cd edge; oxbow fmt a.alloy").out, HasSubstr("\n    level"));
  EXPECT_THAT(Shell("oxbow fmt --indent 3 edge/a.alloy").out, HasSubstr("\n   level"));
  EXPECT_THAT(Shell("oxbow fmt a.alloy").out, HasSubstr("\n  level"));
}

TEST_F(Gate, ACodeWinsOverItsKindAndMergedFilesKeepTheirOwnSeverities) {
  Write(".oxbow.toml",
        "[check]\nwarn = [\"type\"]\ndeny = [\"type/choice\"]\n[[override]]\nfiles = "
        "[\"b.alloy\"]\ncheck.deny = [\"unused\"]\n");
  EXPECT_EQ(Shell("oxbow check", "logging { level = \"trace\" }").status, 1);
  EXPECT_EQ(Shell("oxbow check", "logging { level = [] }").status, 0);
  Write("a.alloy", "loki.echo \"a\" { }\n");
  Write("b.alloy", "loki.echo \"b\" { }\n");
  EXPECT_THAT(Shell("oxbow validate .").err,
              AllOf(HasSubstr("a.alloy:1:1: warning[unused]"), HasSubstr("b.alloy:1:1: error[unused]")));
}

TEST_F(Gate, AGeneratedFileIsCheckedButNeverFormatted) {
  const std::string untidy = "logging {\n  levle=\"info\"\n}\n";
  Write(".oxbow.toml", "deny-skipped = true\n[[override]]\nfiles = [\"gen/\"]\nformat = false\n");
  Write("gen/a.alloy", untidy);
  EXPECT_EQ(Shell("oxbow fmt --check .").status, 0);
  EXPECT_THAT(Shell("oxbow fmt -w --verbose .").err, HasSubstr("skipped gen/a.alloy"));
  EXPECT_THAT(Shell("oxbow fmt -w gen/a.alloy").err, HasSubstr("format = false"));
  EXPECT_EQ(Read("gen/a.alloy"), untidy);
  const Finished piped = Shell("oxbow fmt --stdin-filename gen/a.alloy", untidy);
  EXPECT_EQ(piped.out + piped.err, untidy);
  EXPECT_EQ(Shell("oxbow check .").status, 1);
}

TEST_F(Gate, SettingsGiveVariablesFragmentsAndACatalog) {
  Write(".oxbow.toml", R"([check]
env = { LEVEL = "loud" }
fragment = true
[[override]]
files = ["own/"]
check.catalog = "catalogs/own.json"
)");
  Write(
      "catalogs/own.json",
      R"({"format": 1, "components": {"water.pump": {"stability": "generally-available", "arguments": "none"}}, "shapes": {"none": {}}})");
  Write("m.alloy",
        "declare \"m\" {\n\tprometheus.scrape \"s\" {\n\t\ttargets = []\n\t\tforward_to = "
        "[]\n\t\tscrape_interval = sys.env(\"LEVEL\")\n\t}\n}\n");
  Write("own/a.alloy", "water.pump { }\n");
  EXPECT_THAT(Shell("oxbow check", "import.file \"i\" { filename = \"m.alloy\" }\ni.m \"u\" { }\n").err,
              HasSubstr("loud"));
  EXPECT_EQ(Shell("oxbow check", kOldCall).status, 1);
  EXPECT_EQ(Shell("oxbow check --env LEVEL=info", kOldCall).status, 0);
  EXPECT_EQ(Shell("oxbow check", "loki.source.journal \"j\" { forward_to = [loki.write.w.receiver] }").status,
            0);
  EXPECT_EQ(Shell("cd own; oxbow validate .").err, "");
}

TEST_F(Gate, BadSettingsAreNamedWhereTheyStand) {
  for (const auto& [text, message] : {
           std::pair("[[override]]\nformat = false\n",
                     "1:1: error[settings]: this override is missing `files`"),
           {"[override]\nfiles = [\"a\"]\n", "each headed `[[override]]`"},
           {"format = false\n", "directly under `[[override]]`"},
           {"[[override]]\nfiles = [\"a\"]\nexclude = []\n", "above the first table"},
           {"[[override]]\nfiles = [\"a\"]\ndeny = []\n", "under `[override.check]`"},
           {"[[override]]\nfiles = [\"a\"]\ncheck.deny = [\"unusde\"]\n", "did you mean `unused`?"},
           {"[check]\ndeny = [\"unused\"]\nwarn = [\"unused\"]\n",
            "3:9: error[settings]: `unused` is in both"},
           {"[check]\nwarn = [\"syntax\"]\n", "cannot be a warning"},
           {"[check]\nenv = { A = 1 }\n", "a table of strings"},
           {"[check]\ncatalog = \"none.json\"\n", "2:11: error[settings]: this catalog cannot be used"},
       }) {
    Write(".oxbow.toml", text);
    const Finished run = Shell("oxbow check", "");
    EXPECT_EQ(run.status, 2) << text;
    EXPECT_THAT(run.err, HasSubstr(message));
  }
}

TEST_F(Gate, ABaselineHidesOldFindingsWhereverTheyMove) {
  const std::string echo = "loki.echo \"e\" {\n\tlevle = 1\n}\n";
  Write("d/a.alloy", kMisspelt);
  ASSERT_EQ(Shell("oxbow check --write-baseline known.json .").status, 0);
  Write("d/a.alloy", "\xEF\xBB\xBF// Moved.\r\nlogging { levle=\"warn\" }\r\n");
  EXPECT_EQ(Shell("cd d; oxbow check --baseline ../known.json \"$PWD\"").err,
            "oxbow: the baseline hides 1 finding\n");
  Write("d/a.alloy", echo + kMisspelt);
  const Finished run = Shell("oxbow check --baseline known.json --format json .");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, AllOf(HasSubstr("\"line\":2,"), Not(HasSubstr("\"line\":5,"))));
  Write("d/a.alloy", "logging { }\n");
  EXPECT_THAT(Shell("oxbow check --baseline known.json .").err, HasSubstr("1 more that can be removed"));
  Write("d/b.alloy", kMisspelt);
  EXPECT_EQ(Shell("oxbow check --baseline known.json .").status, 1);
}

TEST_F(Gate, ABaselineOfVersionOneStillHolds) {
  Write("a.alloy", kMisspelt);
  Write(
      "known.json",
      R"({"version": 1, "findings": [{"file": "a.alloy", "code": "unknown-attribute", "fingerprint": "b14ce96f21628f23", "message": ""}]})");
  EXPECT_EQ(Shell("oxbow check --baseline known.json .").status, 0);
}

TEST_F(Gate, ABaselineReachesPastTheFindingsThatAreShown) {
  const std::string many = "for i in $(seq 1200); do echo \"no.such$i \\\"x\\\" { }\"; done > a.alloy; ";
  EXPECT_THAT(Shell(many + "oxbow check --write-baseline b.json .").err, HasSubstr("recorded 1200 findings"));
  EXPECT_THAT(Shell("echo 'logging { levle = 1 }' >> a.alloy; oxbow check --baseline b.json .").err,
              HasSubstr("a.alloy:1201:"));
}

TEST_F(Gate, ABaselineNeverReplacesAnotherFileOrHidesWhatWasNotRead) {
  Write("a.alloy", kMisspelt);
  Write("newer.json", R"({"version": 2, "findings": []})");
  for (const char* flags :
       {"--write-baseline a.alloy", "--write-baseline newer.json", "--baseline newer.json",
        "--baseline none.json", "--write-baseline b.json missing.alloy", "--write-baseline no/b.json"})
    EXPECT_EQ(Shell(std::string("oxbow check . ") + flags).status, 2) << flags;
  EXPECT_EQ(Read("a.alloy"), kMisspelt);
  EXPECT_THAT(List(), testing::ElementsAre("a.alloy", "newer.json"));
  Write("a.alloy", "logging {\n");
  EXPECT_THAT(Shell("oxbow check --write-baseline b.json . 2>/dev/null; oxbow check --baseline b.json .").err,
              HasSubstr("a syntax error keeps 1 file from being checked"));
}

TEST_F(Gate, ABaselineWithAnUnknownKeyOrAConflictIsRefused) {
  Write("a.alloy", kMisspelt);
  Shell("oxbow check --write-baseline b.json .");
  for (const char* key : {"findings", "message"}) {
    Shell(std::string(R"(sed 's/")") + key + R"(/"expires": 1, &/' b.json > c.json)");
    const std::string stored = Read("c.json");
    for (const char* flag : {"--baseline", "--write-baseline"})
      EXPECT_THAT(Shell(std::string("oxbow check . ") + flag + " c.json").err,
                  HasSubstr("unknown key `expires`"));
    EXPECT_EQ(Read("c.json"), stored);
  }
  EXPECT_THAT(Shell("sed '3a<<<<<<< ours' b.json > c.json; oxbow check --baseline c.json .").err,
              HasSubstr("unresolved merge conflict"));
  EXPECT_EQ(Shell("oxbow check --write-baseline c.json .").status, 0);
  EXPECT_EQ(Read("c.json"), Read("b.json"));
}

TEST_F(Gate, GitlabGetsItsRequiredFieldsAndFingerprintsThatLast) {
  const std::string twice = "loki.echo \"e\" {\n\ta = [env(\"A\"), env(\"A\")]\n}\n";
  Write("a.alloy", twice);
  const auto report = [&] {
    return eval::ParseJson(Shell("oxbow check --format gitlab ./a.alloy").out,
                           eval::JsonNumbers::kExactIntegers);
  };
  const eval::Value before = report();
  Write("a.alloy", "\n\n" + twice);
  const eval::Value after = report();
  std::set<std::string_view> fingerprints;
  ASSERT_GE(before.items().size(), 3U);
  for (std::size_t index = 0; index < before.items().size(); ++index) {
    const eval::Value& issue = after.items()[index];
    EXPECT_EQ(issue.Find("fingerprint")->string(), before.items()[index].Find("fingerprint")->string());
    EXPECT_TRUE(fingerprints.insert(issue.Find("fingerprint")->string()).second);
    EXPECT_THAT(issue.Find("severity")->string(), testing::AnyOf("major", "minor"));
    EXPECT_TRUE(issue.Find("description") != nullptr && issue.Find("check_name") != nullptr);
    EXPECT_EQ(issue.Find("location")->Find("path")->string(), "a.alloy");
    EXPECT_GE(issue.Find("location")->Find("lines")->Find("begin")->as_int(), 3);
  }
  EXPECT_EQ(Shell("oxbow check --format gitlab", "logging { }").out, "[]\n");
}

TEST_F(Gate, AJunitCaseFailsJustIfItFailsTheRun) {
  Write("a<&.alloy", kMisspelt);
  Write("b.alloy", kOldCall);
  Write("c.alloy", "logging { }\n");
  EXPECT_THAT(Shell("oxbow check --format junit . d.alloy").out,
              AllOf(HasSubstr(R"(tests="4" failures="1" errors="1" skipped="1")"),
                    HasSubstr("a&lt;&amp;.alloy:2:2: error[")));
  EXPECT_THAT(Shell("oxbow check --format junit --deny-warnings .").out,
              HasSubstr(R"(tests="3" failures="2")"));
}

TEST_F(Gate, InitWritesSettingsUnderWhichTheRepositoryPasses) {
  Write("core/a.alloy", "otelcol.exporter.debug \"d\" {\r\n    verbosity = \"basic\"\r\n}\r\n");
  Write("core/m.blobl", "root = {\n  \"a\": 1\n}\n");
  Write("core/compose.yaml",
        "a: {image: \"grafana/alloy:v1.17.1\"}\nb: {image: \"grafana/alloy:v1.17.0\"}\n");
  Write("edge/Dockerfile", "FROM grafana/alloy:v1.2.1\n");
  Write("edge/a.alloy", "logging {\n    level = env(\"LEVEL\")\n}\n");
  Write("README.md", "```alloy\nlogging { }\n```\n");
  Write("own/.oxbow.toml", "");
  Write("own/a.alloy", "otelcol.exporter.datadog \"d\" { }\n");
  ASSERT_EQ(Shell("oxbow init").status, 0);
  const std::string settings = Read(".oxbow.toml");
  for (const char* line :
       {"\nindent = 4\n", "\nembedded = true\n", "\nalloy-version = \"1.17\"\n",
        "\nstability = \"experimental\"\n", "[\"/edge/\"]\ncheck.alloy-version = \"1.2\"\n"})
    EXPECT_THAT(settings, HasSubstr(line));
  EXPECT_THAT(settings, Not(HasSubstr("community")));
  EXPECT_EQ(
      Shell("oxbow fmt --check core edge && oxbow check core && oxbow check --deny-warnings edge").status, 0);
  EXPECT_EQ(Shell("oxbow init").status, 2);
  EXPECT_EQ(Read(".oxbow.toml"), settings);
}

TEST(ImageTags, ShowARelease) {
  for (const auto& [text, release] : {
           std::pair("image: docker.io/grafana/alloy:v1.9.2-windows", "1.9"),
           {"image: grafana/alloy:${VERSION:-v1.18.1}", "1.18"},
           {"image:\r\n  repository: grafana/alloy\r\n  # The tag.\r\n  tag: \"v1.4.0\"\r\n", "1.4"},
           {"- name: grafana/alloy\n  newTag: v1.5.0\n", "1.5"},
           {"a:\n  repository: grafana/alloy\nb:\n  tag: v1.4.0\n", ""},
           {"image: grafana/alloy-operator:1.11.1", ""},
           {"image: grafana/alloy:latest", ""},
           {"# image: grafana/alloy:v1.0.0", ""},
       }) {
    const std::vector<std::string> found = workspace::ReleasesNamedIn(text);
    EXPECT_EQ(found.empty() ? "" : found.front(), release) << text;
  }
}

}  // namespace
}  // namespace oxbow::test
