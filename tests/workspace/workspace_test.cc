#include <gmock/gmock.h>

#include <numeric>
#include <random>

#include "syntax/render.h"
#include "tests/support/cases.h"
#include "tests/support/sandbox.h"
#include "workspace/diff.h"
#include "workspace/ignore.h"
#include "workspace/line_matching.h"
#include "workspace/parallel.h"
#include "workspace/read.h"
#include "workspace/replacement.h"
#include "workspace/settings.h"

namespace oxbow::workspace {
namespace {

using syntax::Source;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(Ignore, FollowsGit) {
  struct Row {
    const char* rules;
    const char* path;
    std::optional<bool> ignored;
    bool is_folder = false;
  };
  const Row rows[] = {
      {"*.alloy", "a/b.alloy", true},
      {"/b.alloy", "a/b.alloy", std::nullopt},
      {"a/*.alloy", "a/b.alloy", true},
      {"a/*.alloy", "x/a/b.alloy", std::nullopt},
      {"a/*", "a/b/c", std::nullopt},
      {"gen/", "x/gen", true, true},
      {"gen/", "x/gen", std::nullopt},
      {"**/t/x", "t/x", true},
      {"a/**/x", "a/b/c/x", true},
      {"a/**", "a", std::nullopt, true},
      {"a/**", "a/b/c", true},
      {"*\n!keep", "keep", false},
      {"!keep\n*", "keep", true},
      {"# c\n\\#c", "#c", true},
      {"\xEF\xBB\xBFx  \r\n", "x", true},
      {"x\\ ", "x ", true},
      {"v[0-9]?", "v1a", true},
  };
  for (const Row& row : rows) {
    IgnoreRules rules;
    rules.AddLines(row.rules);
    EXPECT_EQ(rules.Ignores(row.path, row.is_folder), row.ignored) << row.rules << " on " << row.path;
  }
}

TEST(Settings, ReadEveryKey) {
  syntax::Diagnostics diagnostics;
  const Settings settings =
      ParseSettings(Source("indent = 4\nline-ending = 'keep'\nexclude = ['./gen/']\nembedded = true\n"
                           "[check]\nstability = 'experimental'\ncommunity = true\nignore = ['unused']\n"),
                    diagnostics);
  EXPECT_TRUE(diagnostics.empty());
  EXPECT_EQ(settings.format.indent, 4);
  EXPECT_EQ(settings.format.line_ending, printer::LineEnding::kKeep);
  EXPECT_TRUE(settings.embedded);
  EXPECT_TRUE(settings.check.community);
  EXPECT_EQ(settings.check.stability, check::StabilityLevel::kExperimental);
  EXPECT_THAT(settings.check.ignore, testing::ElementsAre("unused"));
  EXPECT_EQ(settings.exclude.Ignores("gen", true), true);
}

TEST(Settings, MistakesAreLocatedAndNamed) {
  const std::pair<const char*, const char*> rows[] = {
      {"\nline_ending = 'lf'", "did you mean `line-ending`?"},
      {"width = 80", "the settings are `indent`, "},
      {"[check]\nignore = ['unusd']", "did you mean `unused`?"},
      {"indent = 0", "s:1:10: error[settings]: `indent` must be"},
      {"indent = true", "`indent` must be"},
      {"exclude = 'gen'", "must be a list"},
      {"stability = 'experimental'", "belongs under `[check]`"},
      {"[check]\nindent = 2", "above the first table"},
      {"indent: 2", "s:1:7: error[settings]: this is not valid TOML"},
      {"[?", "not valid TOML"},
      {"clé = 1", "not valid TOML"},
      {"\xFF\xFEi", "UTF-16"},
  };
  for (const auto& [text, said] : rows) {
    syntax::Diagnostics diagnostics;
    const Source source(text);
    ParseSettings(source, diagnostics);
    EXPECT_THAT(Render(diagnostics, "s", source), HasSubstr(said));
  }
}

TEST(Diff, HasContextAndMarksAMissingLineEnd) {
  EXPECT_EQ(UnifiedDiff("a b", "1\n2\n3\n4\n5\nx", "1\n2\n3\n4\n5\nx\n"),
            "--- a/a b\t\n+++ b/a b\t\n@@ -3,4 +3,4 @@\n 3\n 4\n 5\n-x\n\\ No newline at end of file\n+x\n");
  EXPECT_EQ(UnifiedDiff("\n\"", "", "\n"), "--- \"a/\\012\\\"\"\n+++ \"b/\\012\\\"\"\n@@ -0,0 +1,1 @@\n+\n");
  EXPECT_EQ(UnifiedDiff("f", "same", "same"), "");
}

TEST(Diff, ChangesTurnOneTextIntoTheOther) {
  constexpr std::string_view kLines[] = {"a\n", " a\n", "b\n", "c\n", "\n", "}\n"};
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    std::vector<std::string_view> before(random() % (round % 30 == 0 ? 2000 : 12));
    std::vector<std::string_view> after(random() % (round % 30 == 0 ? 2000 : 12));
    for (auto* lines : {&before, &after})
      std::ranges::generate(*lines, [&] { return kLines[random() % std::size(kLines)]; });
    std::vector<std::string_view> patched;
    std::size_t line = 0;
    for (const Change& change : FindChanges(before, after)) {
      for (; line < change.before_start; ++line) patched.push_back(before[line]);
      for (std::size_t added = change.after_start; added < change.after_end; ++added)
        patched.push_back(after[added]);
      line = change.before_end;
    }
    for (; line < before.size(); ++line) patched.push_back(before[line]);
    ASSERT_EQ(patched, after);
  }
}

TEST(Diff, LeavesUnchangedLinesAloneAmongManyChanges) {
  const std::string patch =
      UnifiedDiff("f", test::Repeat("a {\nx=1\n\n\n}\n", 2000), test::Repeat("a {\n\tx = 1\n}\n", 2000));
  EXPECT_THAT(patch, testing::Not(HasSubstr("-a {")));
}

TEST(Parallel, DeliversEachResultOnceAndInOrder) {
  for (const unsigned threads : {1U, 2U, 16U}) {
    std::vector<std::size_t> results(5000);
    std::vector<std::size_t> delivered;
    RunInOrder(
        results.size(), threads, [&](std::size_t index) { results[index] = index + 1; },
        [&](std::size_t index) { delivered.push_back(results[index]); });
    std::iota(results.begin(), results.end(), 1);
    EXPECT_EQ(delivered, results);
  }
}

using Replacing = test::Sandbox;

TEST_F(Replacing, SparesAFileThatChangedMeanwhile) {
  Write("f", "old");
  {
    Replacement replacement(Path("f"), Source("old"), Source("new"));
    Write("f", "odd");
    EXPECT_THROW(replacement.Commit(), FileError);
  }
  EXPECT_EQ(Read("f"), "odd");
  EXPECT_THAT(List(), ElementsAre("f"));
}

TEST_F(Replacing, ChangesNothingUntilCommitted) {
  Write("f", "old");
  Replacement replacement(Path("f"), Source("old"), Source("new"));
  EXPECT_EQ(Read("f"), "old");
  replacement.Commit();
  EXPECT_EQ(Read("f"), "new");
}

}  // namespace
}  // namespace oxbow::workspace
