// Configs inside YAML and Markdown, end to end.
#include <gmock/gmock.h>

#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

using Hosts = Sandbox;

constexpr const char* kUntidyHost = "other:   [1,  2]\na.alloy: |\n  a {\n  b=1\n  }\n";

TEST_F(Hosts, ANamedOneIsFormattedWithTwoSpacesUnlessToldOtherwise) {
  Write("a.yml", kUntidyHost);
  EXPECT_THAT(Shell("oxbow fmt --indent tab --line-ending crlf a.yml").out, HasSubstr("\n  \tb = 1\n"));
  const Finished run = Shell("oxbow fmt -w a.yml && oxbow fmt --check a.yml");
  EXPECT_EQ(run.status, 0);
  EXPECT_EQ(run.err, "");
  EXPECT_EQ(Read("a.yml"), "other:   [1,  2]\na.alloy: |\n  a {\n    b = 1\n  }\n");
}

TEST_F(Hosts, AWalkTakesThemOnlyWhenAsked) {
  Write("a.yaml", kUntidyHost);
  Write("b.blobl", "root  = 1");
  Write("c/d.MD", "```alloy\na=1\n```\n");
  EXPECT_EQ(Shell("oxbow fmt --check .").out, "b.blobl\n");
  EXPECT_EQ(Shell("oxbow fmt --check --embedded .").out, "a.yaml\nb.blobl\nc/d.MD\n");
  Write("c/.oxbow.toml", "embedded = true");
  EXPECT_EQ(Shell("oxbow fmt --check .").out, "b.blobl\nc/d.MD\n");
}

TEST_F(Hosts, AnErrorInOneRegionLeavesTheFileAsItIs) {
  const std::string host = std::string(kUntidyHost) + "b.alloy: |\n    a: 1\n";
  Write("a.yaml", host);
  const Finished run = Shell("oxbow fmt -w a.yaml");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, StartsWith("a.yaml:7:6: error[syntax/assignment]"));
  EXPECT_EQ(Read("a.yaml"), host);
}

TEST_F(Hosts, TemplatedRegionsAreWrittenOnlyEverywhere) {
  Write("file.yaml", "{{- if .Values.on }}\na.alloy: |\n  a=1\n{{- end }}\n");
  Write("other.yaml", "{{- if .Values.on }}\na: 1\n{{- end }}\n");
  Write("region.yaml", "a.alloy: |\n  a={{ .Values.a }}\nb.alloy: |\n  a=1\n");
  for (const std::string paths : {"file.yaml", "region.yaml", "--embedded ."}) {
    const Finished run = Shell("oxbow fmt -w " + paths);
    EXPECT_EQ(run.status, 0);
    EXPECT_THAT(run.err, HasSubstr("add `--everywhere`"));
  }
  EXPECT_EQ(Read("region.yaml"), "a.alloy: |\n  a={{ .Values.a }}\nb.alloy: |\n  a = 1\n");
  EXPECT_EQ(Shell("oxbow fmt -w --everywhere .").err, "");
  EXPECT_EQ(Read("file.yaml"), "{{- if .Values.on }}\na.alloy: |\n  a = 1\n{{- end }}\n");
  EXPECT_EQ(Read("region.yaml"), "a.alloy: |\n  a = {{ .Values.a }}\nb.alloy: |\n  a = 1\n");
}

TEST_F(Hosts, CheckReportsAndFixesInTheHostsLinesAndColumns) {
  const Finished run =
      Shell("oxbow check --stdin-filename all.yaml",
            "kind: Service\n---\ndata:\n  a.alloy: |\n    logging {\n      levl = \"info\"\n    }\n");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out + run.err, StartsWith("all.yaml:6:7: error[unknown-attribute]"));
  EXPECT_EQ(
      Shell("oxbow check --fix --stdin-filename a.yaml", "a.alloy: |-\n logging {\n  level: \"info\"\n }")
          .out,
      "a.alloy: |-\n logging {\n  level = \"info\"\n }");
}

TEST_F(Hosts, AVariableInAMappingIsNoError) {
  Write("a.yaml", "input:\n  mapping: root = ${A}\n  check: a>1\n");
  const Finished formatted = Shell("oxbow fmt a.yaml");
  EXPECT_EQ(formatted.out, "input:\n  mapping: root = ${A}\n  check: a > 1\n");
  EXPECT_EQ(formatted.err, "");
  const Finished checked = Shell("oxbow check a.yaml");
  EXPECT_EQ(checked.status, 0);
  EXPECT_EQ(checked.out + checked.err, "");
}

}  // namespace
}  // namespace oxbow::test
