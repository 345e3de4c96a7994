#include <gmock/gmock.h>

#include <map>
#include <set>

#include "catalog/rules/book.h"
#include "check/alloy/rules/languages.h"
#include "check/check.h"
#include "syntax/render.h"
#include "syntax/strings.h"
#include "tests/check/rules/examples.h"

namespace oxbow::check {
namespace {

using catalog::Catalog;
using catalog::Release;
using catalog::Rule;
using catalog::RuleBook;
using catalog::RuleTest;
using test::RulePlace;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::ThrowsMessage;

struct Placed {
  const Rule* rule;
  Release release;
  RulePlace place;
};

bool HasFields(const Rule& rule, const RulePlace& place) {
  const auto has = [&](const RuleTest& test) {
    return std::ranges::none_of(test.fields, [&](const catalog::RuleField& field) {
      return place.Resolve(field.path, place.blocks.size()).empty();
    });
  };
  return place.BodyAt(place.blocks) != nullptr && has(rule.demand) &&
         std::ranges::all_of(rule.conditions, has);
}

// Finds, for each rule, a place that has its fields, in the newest release that has such a place.
class Placer {
 public:
  Placer() {
    std::vector<Release> releases = catalog::Releases::All().List();
    for (std::ranges::reverse(releases); const Release release : releases) {
      std::set<const catalog::RuleShape*> seen;
      for (const catalog::CatalogEntry& entry : Catalog::BuiltIn(release).entries()) {
        if (const catalog::RuleShape* shape = RuleBook::BuiltIn().Find(entry.name))
          Visit(*shape, release, {&entry}, seen);
      }
    }
    for (const auto& [rule, own] : placed) {
      if ((rule->demand.kind != RuleTest::Kind::kSet && rule->demand.kind != RuleTest::Kind::kIs) ||
          !rule->conditions.empty())
        continue;
      for (auto& [other, beside] : placed) {
        if (beside.place.entry == own.place.entry && beside.place.blocks == own.place.blocks)
          beside.place.needs.push_back(&rule->demand);
      }
    }
  }

  std::map<const Rule*, Placed> placed;

 private:
  void Visit(const catalog::RuleShape& shape, Release release, const RulePlace& outer,
             std::set<const catalog::RuleShape*>& seen) {
    if (!seen.insert(&shape).second) return;
    for (const Rule& rule : shape.rules()) {
      if (!rule.releases.Contains(release) || (rule.used == nullptr && placed.contains(&rule))) continue;
      RulePlace place = outer;
      place.blocks.insert(place.blocks.end(), rule.scope.begin(), rule.scope.end());
      for (const RuleTest& condition : rule.conditions)
        place.conditions.push_back({&condition, place.blocks.size()});
      if (!HasFields(rule, place)) continue;
      placed.try_emplace(&rule, Placed{&rule, release, place});
      if (rule.used != nullptr) Visit(*rule.used, release, place, seen);
    }
  }
};

const std::map<const Rule*, Placed>& PlacedRules() {
  static const Placer placer;
  return placer.placed;
}

TEST(RuleRecords, NameOnlyWhatExists) {
  for (const std::string_view name : RuleBook::BuiltIn().Names()) {
    for (const Rule& rule : RuleBook::BuiltIn().Find(name)->rules()) {
      const auto placed = PlacedRules().find(&rule);
      const std::string where = std::string(name) + ": " + std::string(rule.text);
      EXPECT_NE(placed, PlacedRules().end()) << "its shape is not in use, or lacks a field: " << where;
      if (rule.used != nullptr) {
        EXPECT_THAT(rule.used->rules(), testing::Not(IsEmpty())) << where;
      } else if (rule.demand.kind == RuleTest::Kind::kIs) {
        EXPECT_NE(alloy::FindLanguage(rule.demand.words[0]), nullptr) << where;
      } else if (rule.demand.kind == RuleTest::Kind::kNeeds) {
        EXPECT_TRUE(ParseStabilityLevel(rule.demand.words[0]) && !rule.conditions.empty()) << where;
      }
    }
  }
}

syntax::Diagnostics CheckExample(const std::string& text, const Options& options) {
  const eval::World world;
  return Checker(world)
      .Check({"a.alloy", syntax::Source(text)}, syntax::Language::kAlloy, options)
      .front()
      .diagnostics;
}

// Two rules may refuse the same text, and only one is reported. So any diagnostic counts that only the breach
// has.
TEST(RuleRecords, EachIsBrokenByOneConfigAndKeptByAnother) {
  for (const auto& [rule, placed] : PlacedRules()) {
    // Another rule refuses what is generated for these. tests/data/check/rules.txt has the second.
    if (rule->used != nullptr || rule->text.starts_with("set output; if internal_metrics") ||
        rule->text.starts_with("cache_ttl >= 1m"))
      continue;
    Options options{.stability = StabilityLevel::kExperimental, .community = true, .ignore = {"unused"}};
    options.releases = placed.release;
    const std::string kept = WriteExample(*rule, placed.place, true);
    const std::string broken = WriteExample(*rule, placed.place, false);
    std::multiset<std::string> excused;
    for (const syntax::Diagnostic& diagnostic : CheckExample(kept, options))
      excused.insert(diagnostic.message);
    if (rule->demand.kind == RuleTest::Kind::kNeeds) options.stability = StabilityLevel::kPublicPreview;
    const syntax::Diagnostics found = CheckExample(broken, options);
    const auto is_breach = [&](const syntax::Diagnostic& diagnostic) {
      const bool is_slip = diagnostic.code == syntax::Code::kType || Covers("syntax", diagnostic.code);
      return !is_slip && excused.extract(diagnostic.message).empty();
    };
    EXPECT_TRUE(std::ranges::any_of(found, is_breach))
        << rule->text << "\n"
        << broken << Render(found, "a.alloy", syntax::Source(broken));
  }
}

TEST(RuleRecords, AMalformedOneIsRefusedWithItsCause) {
  const std::pair<std::string_view, std::string_view> cases[] = {
      {"[a", "ends with `]`"},
      {"[a]\nsome a", "no such test"},
      {"[a]\nupper(a) in b", "no such view"},
      {"[a]\na in \"b", "not closed"},
      {"[a]\nset a; releases soon", "not releases"},
      {"[a]\nset a; code none", "no such code"},
      {"[a]\nset a; if a is url", "only a demand"},
  };
  for (const auto& [text, cause] : cases)
    EXPECT_THAT([section = text] { catalog::ReadRules(section); },
                ThrowsMessage<catalog::CatalogError>(HasSubstr(std::string(cause))));
}

TEST(RuleRecords, ABookFindsEachSectionOfAName) {
  const RuleBook book("\n[a]\nset x\n[a b]; warning\nset y\nset z\n[a.b]\nset w\n[c]\nuse a");
  EXPECT_EQ(book.Find("a")->rules().size(), 3);
  EXPECT_EQ(book.Find("a.b")->rules().size(), 1);
  EXPECT_EQ(book.Find("c")->rules().front().used, book.Find("a"));
  for (const char* absent : {"", "b", "a.", "d"}) EXPECT_EQ(book.Find(absent), nullptr) << absent;
}

std::vector<std::string> Outcomes(const std::string& text, const Options& options) {
  std::vector<std::string> outcomes;
  for (const syntax::Diagnostic& diagnostic : CheckExample(text, options)) {
    if (diagnostic.code != syntax::Code::kUnused)
      outcomes.push_back((diagnostic.is_error() ? "error " : "warning ") +
                         std::string(NameOf(diagnostic.code)));
  }
  return outcomes;
}

TEST(Rules, FollowTheRelease) {
  const std::string text = "discovery.relabel \"r\" {\ntargets = []\nrule { target_label = \"a.b\" }\n}";
  Options options;
  options.releases = Release::Minor(6);
  EXPECT_THAT(Outcomes(text, options), testing::ElementsAre("error rule/text"));
  options.releases = Release::Minor(18);
  EXPECT_THAT(Outcomes(text, options), IsEmpty());
}

TEST(Rules, ApplyToACatalogFromAFileAsFarAsItHasTheirFields) {
  const Catalog catalog = Catalog::Parse(R"({"format": 1, "components": {"remote.http": {"label": true,
      "attributes": {"poll_frequency": {"type": "duration"}}}}})");
  Options options;
  options.catalog = &catalog;
  EXPECT_THAT(Outcomes(R"(remote.http "h" { poll_frequency = "0s" })", options),
              testing::ElementsAre("error rule/range"));
  EXPECT_THAT(Outcomes(R"(remote.http "h" { poll_frequency = "1s" })", options), IsEmpty());
}

TEST(Rules, AreIgnoredByTheCodesThatTheyOnceHad) {
  EXPECT_THAT(Outcomes("tracing { sampling_fraction = 2 }", {.ignore = {"range"}}), IsEmpty());
  EXPECT_THAT(Outcomes(R"(discovery.kubernetes "k" { role = "pods" })", {.ignore = {"type/choice"}}),
              IsEmpty());
}

}  // namespace
}  // namespace oxbow::check
