#include "catalog/upgrades.h"

#include <algorithm>

#include "catalog/embedded.h"
#include "catalog/json_place.h"
#include "eval/json/json.h"
#include "syntax/strings.h"

namespace oxbow::catalog {
namespace {

struct UpgradeRecords {
  std::vector<Replacement> replacements;
  std::vector<Change> changes;
};

std::vector<std::string> SplitText(char separator, const JsonPlace& place) {
  if (!place.present()) return {};
  const std::vector<std::string_view> parts = syntax::SplitAt(separator, place.RequiredText());
  return {parts.begin(), parts.end()};
}

// A record may list several places, with spaces between.
std::vector<PlacePattern> ReadPlacePatterns(const JsonPlace& record) {
  std::vector<PlacePattern> patterns;
  for (const std::string& at : SplitText(' ', record["at"])) {
    const std::vector<std::string_view> steps = syntax::SplitAt('/', at);
    patterns.push_back({SplitText(' ', record["in"]), {steps.begin(), steps.end()}});
  }
  if (patterns.empty()) patterns.push_back({SplitText(' ', record["in"]), {}});
  return patterns;
}

Replacement ReadReplacement(const JsonPlace& record) {
  Replacement replacement{.help = std::string(record["help"].RequiredText()),
                          .new_name = record["rename"].Text(),
                          .in_list = record["list"].Flag(),
                          .new_block = record["into"].Text(),
                          .is_idle = record["idle"].Flag()};
  const JsonPlace values = record["values"];
  for (const eval::Field& field : values.Fields())
    replacement.values.push_back({field.key, values[field].Text()});
  return replacement;
}

Change ReadChange(const JsonPlace& record) {
  const std::optional<Release> release = Release::Parse(record["release"].RequiredText());
  if (!release) record["release"].Fail("there is no such release");
  const bool is_default = record["default"].present();
  Change change{.release = *release,
                .unless = SplitText('/', record[is_default ? "default" : "unless"]),
                .is_default = is_default,
                .once = record["once"].Flag(),
                .message = std::string(record["says"].RequiredText()),
                .help = std::string(record["help"].RequiredText())};
  const JsonPlace conditions = record["if"];
  for (const eval::Field& field : conditions.Fields())
    change.conditions.push_back({field.key, conditions[field].Text()});
  return change;
}

template <typename Read>
auto ReadUpgradeRecords(const eval::Value& list, Read read) {
  std::vector<decltype(read(JsonPlace(list)))> records;
  for (const eval::Value& item : list.items()) {
    const JsonPlace record(item);
    for (PlacePattern& place : ReadPlacePatterns(record))
      records.emplace_back(read(record)).place = std::move(place);
  }
  return records;
}

const UpgradeRecords& Upgrades() {
  static const UpgradeRecords* const records = [] {
    const eval::Value document = eval::ParseJson(kUpgradesText, eval::JsonNumbers::kExactIntegers);
    return new UpgradeRecords{ReadUpgradeRecords(*document.Find("replacements"), ReadReplacement),
                              ReadUpgradeRecords(*document.Find("changes"), ReadChange)};
  }();
  return *records;
}

}  // namespace

bool PlacePattern::Matches(SchemaPath path) const {
  const auto is_named = [&](std::string_view pattern) { return NameMatches(pattern, path.front()); };
  if (std::ranges::none_of(components, is_named)) return false;
  const bool floats = !steps.empty() && steps.front() == "**";
  const SchemaPath wanted = SchemaPath(steps).subspan(floats ? 1 : 0);
  const std::size_t depth = path.size() - 1;
  return (floats ? depth >= wanted.size() : depth == wanted.size()) &&
         std::ranges::equal(wanted, path.last(wanted.size()), NameMatches);
}

std::span<const Replacement> AllReplacements() { return Upgrades().replacements; }

const Replacement* FindReplacement(SchemaPath path) {
  const std::span<const Replacement> all = AllReplacements();
  const auto found =
      std::ranges::find_if(all, [&](const Replacement& row) { return row.place.Matches(path); });
  return found != all.end() ? &*found : nullptr;
}

std::span<const Change> AllChanges() { return Upgrades().changes; }

}  // namespace oxbow::catalog
