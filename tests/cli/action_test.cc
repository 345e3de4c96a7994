// The script behind action.yml.
#include <gmock/gmock.h>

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
  EXPECT_THAT(run.out, HasSubstr("\n::error file=a%2Cb%3A 1%25.alloy,title=oxbow fmt::"));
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

}  // namespace
}  // namespace oxbow::test
