// What other programs run or read: the script behind action.yml, the pre-commit hooks, and the reports.
#include <gmock/gmock.h>

#include "eval/json/json.h"
#include "syntax/codes.h"
#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class GitHubAction : public Sandbox {
 protected:
  // `inputs` override the defaults.
  Finished Annotate(const std::string& inputs) const {
    return Shell("INPUT_PATHS=. INPUT_EMBEDDED=false INPUT_CHECK_FORMAT=true INPUT_DENY_WARNINGS=false " +
                 inputs + " '" OXBOW_SOURCE_DIR "/tools/action/annotate'");
  }
};

TEST_F(GitHubAction, AnnotatesMistakesAndUnformattedFiles) {
  Write("a,b: 1%.alloy", "logging {}");
  Write("c.alloy", "logging {\n\tlevl = \"info\"\n}\n");
  const Finished run = Annotate("");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, HasSubstr("::error file=c.alloy,line=2,"));
  EXPECT_THAT(run.out,
              HasSubstr("\n::error file=a%2Cb%3A 1%25.alloy,title=oxbow fmt::a,b: 1%25.alloy:1:1: "));
  EXPECT_THAT(run.out, HasSubstr("::c.alloy:2:2: "));
  EXPECT_EQ(Annotate("INPUT_PATHS='a,b: 1%.alloy' INPUT_CHECK_FORMAT=false").status, 0);
}

TEST_F(GitHubAction, InputsStayText) {
  Write("--fix", "logging { }\n");
  Write("$(touch x) *", "logging { }\n");
  EXPECT_EQ(Annotate("INPUT_PATHS='--fix\n$(touch x) *'").status, 0);
  EXPECT_EQ(List().size(), 2U);

  const Finished missing = Annotate("INPUT_PATHS=::warning::x");
  EXPECT_EQ(missing.status, 2);
  EXPECT_THAT(missing.out, StartsWith("::stop-commands::"));
  EXPECT_EQ(Annotate("INPUT_EMBEDDED=yes").out, "::error::the input embedded must be true or false\n");
}

TEST_F(GitHubAction, ANameWithALineBreakStartsNoCommand) {
  Write("a\n::warning::b\r::warning::.alloy", "logging {levl=1}");
  const Finished run = Annotate("");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, HasSubstr(R"(::a\n::warning::b\r::warning::.alloy:1:10: )"));
  EXPECT_THAT(run.out, testing::Not(testing::ContainsRegex("[\r\n]::warning")));
}

class PreCommit : public Sandbox {};

// pre-commit runs a hook's `entry`, then its `args`, then the files' names.
TEST_F(PreCommit, ANameMayStartWithADash) {
  Write("-a.alloy", "logging {levl=1}");
  const Finished run = Shell(R"(sed -nE 's/^  (entry|args): //p' ')" OXBOW_SOURCE_DIR
                             R"(/.pre-commit-hooks.yaml' | tr -d '[]"' | paste - - |
                                while read -r hook; do $hook -a.alloy; echo $?; done)");
  EXPECT_EQ(run.out, "0\n1\n");
  EXPECT_THAT(run.err, HasSubstr("-a.alloy:2:2: error[unknown-attribute]"));
  EXPECT_EQ(Read("-a.alloy"), "logging {\n\tlevl = 1\n}\n");
}

class Sarif : public Sandbox {};

TEST_F(Sarif, HasWhatCodeScanningRequiresAndKeepsTextLiteral) {
  const Finished run = Shell("oxbow check --format sarif", R"x(logging { level = "{0}[a](b)" })x");
  EXPECT_THAT(run.out, HasSubstr(R"x({{0}}[a\\](b))x"));
  const eval::Value log = eval::ParseJson(run.out, eval::JsonNumbers::kExactIntegers);
  const eval::Value rules = *log.Find("runs")->items()[0].Find("tool")->Find("driver")->Find("rules");
  EXPECT_EQ(rules.items().size(), syntax::AllCodes().size());
  for (const eval::Value& rule : rules.items()) {
    for (const char* key : {"shortDescription", "fullDescription", "help"}) {
      ASSERT_NE(rule.Find(key), nullptr) << key;
      const std::string text(rule.Find(key)->Find("text")->string());
      EXPECT_THAT(text, testing::MatchesRegex("([^{}]|[{][{]|[}][}])+"));
      EXPECT_LE(text.size(), 1024U);
    }
  }
}

}  // namespace
}  // namespace oxbow::test
