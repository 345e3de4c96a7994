// The built-in releases, and the records about them that are not extracted.
#include <gmock/gmock.h>

#include <set>

#include "catalog/embedded.h"
#include "catalog/table.h"
#include "catalog/traits.h"
#include "catalog/upgrades.h"
#include "eval/alloy/library/library.h"
#include "eval/regex/regex.h"
#include "syntax/strings.h"
#include "workspace/settings.h"

namespace oxbow::catalog {
namespace {

using Path = std::vector<std::string>;
using PathVisitor = std::function<void(const Path&, const Member&)>;

void VisitBody(const Catalog& catalog, Path& path, std::vector<const BodySchema*> open,
               const PathVisitor& visit) {
  const Member member = FindMember(catalog, path);
  visit(path, member);
  if (member.body == nullptr || std::ranges::find(open, member.body) != open.end()) return;
  open.push_back(member.body);
  for (const auto& names : {member.body->attributes.Names(), member.body->blocks.Names()}) {
    for (const std::string_view name : names) {
      path.emplace_back(name);
      VisitBody(catalog, path, open, visit);
      path.pop_back();
    }
  }
}

// Each statement that the components so named can hold.
void VisitPaths(Release release, std::span<const std::string> components, const PathVisitor& visit) {
  for (const std::string_view name : Catalog::BuiltIn(release).Names()) {
    Path path = {std::string(name)};
    if (std::ranges::any_of(components, [&](std::string_view pattern) { return NameMatches(pattern, name); }))
      VisitBody(Catalog::BuiltIn(release), path, {}, visit);
  }
}

std::string Having(const Path& path) { return ReleasesWhere(path, &Member::exists).Description(); }

TEST(Releases, AreSpeltAsUsersAndDataDo) {
  for (const char* nine : {"1.9", "v1.9", "1.9.0", "v1.9.2"})
    EXPECT_EQ(Release::Parse(nine), Release::Minor(9));
  for (const char* bad :
       {"", "1", "1.", "1.9.", "1.x", "7.0", "1.63", "1.-1", "1.99999999999", "1.9.2.1", "vmain"})
    EXPECT_EQ(Release::Parse(bad), std::nullopt) << bad;
  EXPECT_EQ(Releases::Parse("..1.1,1.3,1.5..1.7,1.17..")->Description(),
            "1.0 to 1.1, 1.3, 1.5 to 1.7, 1.17 and later");
  EXPECT_EQ(Releases::Parse("1.5..1.4"), std::nullopt);
  EXPECT_EQ(Releases::ParseList("main, v1.2.1").Description(), "1.2, main");
  EXPECT_THROW(Releases::ParseList("1.2,"), std::invalid_argument);
}

TEST(Releases, TheSettingNamesTheNewest) {
  syntax::Diagnostics errors;
  workspace::ParseSettings(syntax::Source("[check]\nalloy-version = 1.10\n"), errors);
  ASSERT_EQ(errors.size(), 1);
  EXPECT_THAT(errors.front().message, testing::HasSubstr(Release::Newest().Spelling()));
}

TEST(ReleaseTable, EveryRowIsOfAKnownForm) {
  for (const TableSection& section : ReleaseTable().sections()) {
    if (section.name.starts_with('$')) continue;
    for (const TableRow& row : section.Rows()) {
      EXPECT_TRUE(syntax::HasWord("attribute block docs entry export open", row.kind)) << section.name;
      EXPECT_TRUE(section.releases().Contains(row.releases)) << section.name << ' ' << row.name;
      const bool is_typed = row.kind == "attribute" || row.kind == "export";
      EXPECT_TRUE(!is_typed || eval::Type::Parse(row.FirstWord())) << section.name << ' ' << row.name;
      const bool has_shape = ReleaseTable().Find("~" + std::string(row.After("~"))) != nullptr;
      EXPECT_TRUE(row.kind != "block" || has_shape) << section.name << ' ' << row.name;
    }
  }
  for (const Release release : Releases::All().List()) {
    for (const CatalogEntry& entry : Catalog::BuiltIn(release).entries())
      EXPECT_EQ(entry.is_component,
                entry.name.find('.') != std::string::npos && !entry.name.starts_with("import."));
  }
}

TEST(ReleaseTable, FollowsAThingThroughTheReleases) {
  EXPECT_EQ(Having({"foreach"}), "1.7 and later");
  EXPECT_EQ(Having({"otelcol.exporter.logging"}), "1.0 to 1.4");
  EXPECT_EQ(Having({"remotecfg", "metadata"}), "1.0 to 1.2");
  EXPECT_THAT(Having({"beyla.ebpf", "injector", "disable_auto_restart"}), testing::EndsWith("1.17, main"));
  const Path http2 = {"prometheus.remote_write", "endpoint", "enable_http2"};
  const auto is_on = [](const Member& member) { return member.attribute->default_value.as_bool(); };
  EXPECT_EQ(ReleasesWhere(http2, is_on).Description(), "1.0 to 1.10");
}

TEST(ReleaseTable, TheDefaultAcceptsWhatEitherOfItsReleasesDoes) {
  for (const Release release : Releases::Default().List()) {
    VisitPaths(release, Path{"*"}, [](const Path& path, const Member& member) {
      const Member either = FindMember(Catalog::BuiltIn(), path);
      ASSERT_TRUE(either.exists()) << testing::PrintToString(path);
      EXPECT_LE(either.entry->stability, member.entry->stability);
      EXPECT_TRUE(member.attribute == nullptr || member.attribute->required || !either.attribute->required);
      EXPECT_TRUE(member.block == nullptr || member.block->required || !either.block->required);
    });
  }
}

TEST(ReleaseTable, HasTheNamesOfTheLibrary) {
  std::set<std::string_view> ours = {"module_path"};
  for (const eval::alloy::Builtin& builtin : eval::alloy::AllBuiltins())
    ours.insert({builtin.name, builtin.alias});
  ours.erase("");
  std::set<std::string_view> alloys;
  for (const TableRow& row : ReleaseTable().Find("$library")->Rows()) {
    if (!row.name.starts_with("constants.") && !row.name.ends_with(')')) alloys.insert(row.name);
  }
  EXPECT_EQ(ours, alloys);
}

// A misspelt record would say nothing, and no other test would notice.
TEST(Upgrades, EachChangeIsAboutABlockOfItsRelease) {
  for (const Change& change : AllChanges()) {
    for (const std::string& component : change.place.components) {
      bool is_found = false;
      VisitPaths(change.release, {&component, 1}, [&](const Path& path, const Member& member) {
        if (member.body == nullptr || !change.place.Matches(path)) return;
        Path unless = path;
        unless.insert(unless.end(), change.unless.begin(), change.unless.end());
        const auto is_attribute = [&](const Change::Condition& condition) {
          return member.body->attributes.Find(condition.attribute) != nullptr;
        };
        is_found = is_found || (FindMember(Catalog::BuiltIn(change.release), unless).exists() &&
                                std::ranges::all_of(change.conditions, is_attribute));
      });
      const bool shares_its_places = change.once && change.place.components.size() > 1;
      EXPECT_TRUE(is_found || shares_its_places) << component << ": " << change.message;
    }
    for (const Change::Condition& condition : change.conditions)
      EXPECT_NO_THROW(eval::Regex{condition.pattern});
  }
}

TEST(Upgrades, WhateverIsDeprecatedHasAReplacementAndEachReplacementAUse) {
  std::set<const Replacement*> used;
  std::set<Path> seen;
  for (const Release release : Releases::All().List()) {
    VisitPaths(release, Path{"*"}, [&](const Path& path, const Member& member) {
      const bool is_new = seen.insert(path).second;
      const Replacement* replacement = is_new || member.is_deprecated() ? FindReplacement(path) : nullptr;
      EXPECT_TRUE(replacement != nullptr || !member.is_deprecated()) << testing::PrintToString(path);
      if (replacement == nullptr || !used.insert(replacement).second || replacement->new_name.empty()) return;
      Path renamed = path;
      renamed.back() = replacement->new_name;
      EXPECT_NE(Having(renamed), "") << replacement->new_name;
    });
  }
  for (const Replacement& replacement : AllReplacements())
    EXPECT_TRUE(used.contains(&replacement)) << testing::PrintToString(replacement.place.steps);
}

TEST(Traits, AreAboutComponentsThatExist) {
  EXPECT_EQ(FindBridge("LogsReceiver", "otelcol.Consumer"), "otelcol.receiver.loki");
  EXPECT_TRUE(WorksAlone("beyla.ebpf") && !WorksAlone("loki.write"));
  const std::vector<std::string_view> names = Catalog::BuiltIn().Names();
  const Table traits(kTraitsText);
  for (const TableSection& section : traits.sections()) {
    for (const TableRow& row : section.Rows()) {
      const std::string_view pattern = section.name == "synonyms" ? row.words : row.name;
      const auto is_named = [&](std::string_view name) { return NameMatches(pattern, name); };
      EXPECT_TRUE(row.kind != "component" || std::ranges::any_of(names, is_named)) << pattern;
    }
  }
}

}  // namespace
}  // namespace oxbow::catalog
