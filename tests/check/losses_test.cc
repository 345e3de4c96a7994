#include <gmock/gmock.h>

#include "catalog/label_facts.h"
#include "check/alloy/losses/follower.h"
#include "check/check.h"
#include "eval/alloy/variables.h"
#include "model/config.h"
#include "syntax/render.h"
#include "tests/support/cases.h"

namespace oxbow::check {
namespace {

syntax::Diagnostics LossesOf(const syntax::Source& source, Extent extent = Extent::kWhole,
                             std::vector<eval::SourceFile> neighbours = {}) {
  const eval::World world;
  const Options options{.stability = StabilityLevel::kExperimental, .ignore = {"unused"}, .extent = extent};
  return Checker(world, std::move(neighbours))
      .Check({"a.alloy", source}, syntax::Language::kAlloy, options)
      .front()
      .diagnostics;
}

TEST(Losses, EachMistakeHasOneMessageAndWhatMayWorkHasNone) {
  for (const test::FileCase& test : test::LoadCases("losses")) {
    const syntax::Source source(test.input);
    const syntax::Diagnostics found = LossesOf(source);
    const std::string shown = Render(found, "a.alloy", source);
    EXPECT_EQ(found.size(), test.file.ends_with("quiet.txt") ? 0 : 1) << test.name << '\n' << shown;
    if (test.file.ends_with("found.txt")) test::ExpectSections(test, {{"diagnostics", shown}});
  }
}

constexpr std::string_view kJournalPipeline =
    R"alloy(loki.source.journal "j" { forward_to = [loki.process.p.receiver] }
loki.process "p" {
forward_to = []
stage.regex { expression = "(?P<level>.)" }
stage.output { source = "app" }
})alloy";

TEST(Losses, AnotherFileMaySendOtherLabels) {
  const syntax::Source source(kJournalPipeline);
  const auto beside = [](std::string_view text) {
    return std::vector<eval::SourceFile>{{"b.alloy", syntax::Source(text)}};
  };
  EXPECT_EQ(LossesOf(source, Extent::kFileInFolder, beside("logging { }")).size(), 1);
  EXPECT_EQ(
      LossesOf(source, Extent::kFileInFolder, beside("logging { write_to = [loki.process.p.receiver] }"))
          .size(),
      0);
  EXPECT_EQ(LossesOf(source, Extent::kFragment).size(), 0);
}

TEST(Losses, TellWhatCanExistBeforeAStage) {
  const eval::World world;
  const eval::SourceFile file{"a.alloy", syntax::Source(kJournalPipeline)};
  const model::Config config({&file, 1}, eval::alloy::Variables(), world, catalog::Catalog::BuiltIn());
  const auto names =
      alloy::losses::NamesBefore(*config.instance(), config.instance()->components[1].block.body.back().node);
  EXPECT_THAT(names.value().labels, testing::ElementsAre("job"));
  EXPECT_THAT(names.value().extracted, testing::ElementsAre("job", "level"));
}

// Each fork would double the work of a walk that met a step twice.
TEST(Losses, AreFoundAfterManyForks) {
  std::string text(kJournalPipeline);
  text.insert(text.find("stage.output"),
              test::Repeat("stage.match {\nselector = `{job=\"a\"}`\nstage.docker { }\n}\n", 200));
  EXPECT_TRUE(LossesOf(syntax::Source(text)).Has(syntax::Code::kLossKey));
}

bool HasPath(const catalog::BodySchema& body, std::string_view path) {
  const std::string_view first = path.substr(0, path.find('/'));
  const catalog::BlockSchema* block = body.blocks.Find(first);
  if (first == path) return block != nullptr || body.attributes.Find(first) != nullptr;
  return block != nullptr && HasPath(*block->body, path.substr(first.size() + 1));
}

TEST(LabelFacts, NameOnlyWhatTheCatalogHas) {
  using Verb = catalog::LabelFact::Verb;
  const catalog::Catalog& all = catalog::Catalog::BuiltIn();
  const catalog::BodySchema& stages = all.Find("loki.process")->body;
  for (const catalog::BlockSchema& stage : stages.blocks)
    EXPECT_NE(catalog::FindLabelFacts(stage.name), nullptr) << stage.name;
  for (const std::string_view name : catalog::BlocksWithLabelFacts()) {
    if (name.find('.') == std::string_view::npos || name.ends_with('*')) continue;
    const catalog::BlockSchema* block =
        (name.starts_with("metric.") ? *stages.blocks.Find("stage.metrics")->body : stages).blocks.Find(name);
    ASSERT_TRUE(block != nullptr || all.Find(name) != nullptr) << name;
    const catalog::BodySchema& body = block != nullptr ? *block->body : all.Find(name)->body;
    for (const catalog::LabelFact& fact : *catalog::FindLabelFacts(name)) {
      const bool starts_with_path = fact.verb == Verb::kTakes || fact.verb == Verb::kRelabels ||
                                    fact.verb == Verb::kSelects || fact.verb == Verb::kParses;
      const std::string_view path = starts_with_path ? fact.words[0] : fact.path;
      EXPECT_TRUE(path.empty() || HasPath(body, path)) << name << ": " << path;
      for (const catalog::LabelFact::Condition& condition : fact.conditions) {
        // A gauge and a histogram share the counter's records.
        EXPECT_TRUE(condition.path == "match_all" || HasPath(body, condition.path))
            << name << ": " << condition.path;
      }
    }
  }
}

}  // namespace
}  // namespace oxbow::check
