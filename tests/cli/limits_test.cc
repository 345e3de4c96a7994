// Input that is large, or past a limit.
#include <gmock/gmock.h>

#include "tests/support/cases.h"
#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using testing::HasSubstr;
using LargeInput = Sandbox;

TEST_F(LargeInput, RunningOutOfMemoryIsExplainedAndChangesNothing) {
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
  GTEST_SKIP() << "the sanitizer cannot start under a limit on memory";
#endif
#endif
  const std::string text = "a=[" + Repeat("1,", 3'000'000) + "]\n";
  Write("a.alloy", text);
  for (const std::string command :
       {"fmt -w", "check --merge", "eval", "set -w a 1", "convert --to json", "graph"}) {
    const Finished run = Shell("ulimit -d 60000; oxbow " + command + " a.alloy");
    EXPECT_EQ(run.status, 2) << command;
    EXPECT_THAT(run.err, HasSubstr("out of memory: ")) << command;
  }
  EXPECT_EQ(Read("a.alloy"), text);
}

TEST_F(LargeInput, TheTreeOfAFileThatNestsTooDeepIsOneToken) {
  const std::string text = "a = " + Repeat("[", 100'000);
  const Finished run = Shell("oxbow tree", text);
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, HasSubstr("limit/nesting"));
  EXPECT_THAT(run.out, HasSubstr(text));
  EXPECT_LT(run.out.size(), text.size() + 100);
}

TEST_F(LargeInput, SettingsHaveFewKeysButAnyNumberOfPatterns) {
  for (const std::string& settings : {Repeat("a.", 200'000) + "a = 1", "[" + Repeat("'a'.", 200'000) + "a]",
                                      "a = \"\"\"\\\"\"\"\"\"\n" + Repeat("b.c = 1\n", 200'000)}) {
    Write(".oxbow.toml", settings);
    const Finished run = Shell("oxbow fmt", "a = 1\n");
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr("over the limit of 5000 keys"));
  }
  Write(".oxbow.toml", "exclude = [\n" + Repeat("'a.b', \"c.d\", # it's e.f\n", 6000) + "]");
  EXPECT_EQ(Shell("oxbow fmt", "a = 1\n").status, 0);
}

TEST_F(LargeInput, ManyComponentsMayShareALongList) {
  const auto check = [&](const std::string& last_target) {
    std::string text = "declare \"d\" {\nexport \"all\" { value = [" +
                       Repeat("{__address__ = \"a:1\"},", 5000) + last_target +
                       "] }\n}\nd \"i\" { }\nprometheus.remote_write \"w\" { }\n";
    for (int index = 0; index < 5000; ++index) {
      text += "prometheus.scrape \"s" + std::to_string(index) +
              "\" {\ntargets = d.i.all\nforward_to = [prometheus.remote_write.w.receiver]\n}\n";
    }
    return Shell("oxbow check", text);
  };
  const Finished sound = check("");
  EXPECT_EQ(sound.status, 0);
  EXPECT_EQ(sound.err, "");
  EXPECT_THAT(check("true").err, HasSubstr("error[type]"));
}

TEST_F(LargeInput, JsonMayNotHoldANumberThatAlloyLacks) {
  const Finished run = Shell("oxbow convert --to alloy", R"({"attributes": {"a": -1E400}})");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, HasSubstr(":1:22: error[data-form]: Alloy has no number `-1E400`"));
}

}  // namespace
}  // namespace oxbow::test
