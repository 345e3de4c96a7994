#include "trace/changes.h"

namespace oxbow::trace {
namespace {

constexpr std::size_t kLongestInChange = 400;

std::string_view TextOfPair(const std::string& text) { return text; }
std::string_view TextOfPair(const Extracted& value) { return value.text; }

template <typename Map>
void AddChanges(Change::Part part, const Map& before, const Map& after, const SecretTexts& secrets,
                std::vector<Change>& changes) {
  const auto show = [&](const auto& value) { return secrets.Show(TextOfPair(value), kLongestInChange); };
  for (const auto& [name, value] : after) {
    const auto old = before.find(name);
    if (old != before.end() && old->second == value) continue;
    Change& change = changes.emplace_back(Change{.part = part, .name = show(name), .after = show(value)});
    if (old != before.end()) change.before = show(old->second);
    if constexpr (std::is_same_v<typename Map::mapped_type, Extracted>) change.is_null = !value.has_text();
  }
  for (const auto& [name, value] : before) {
    if (!after.contains(name)) changes.push_back({part, show(name), show(value)});
  }
}

}  // namespace

std::vector<Change> ChangesBetween(const Entry& before, const Entry& after, const SecretTexts& secrets) {
  std::vector<Change> changes;
  if (before.line != after.line) changes.push_back(NewLine(*after.line, secrets));
  if (after.timestamp && (!before.timestamp || ToRfc3339(*before.timestamp) != ToRfc3339(*after.timestamp)))
    changes.push_back({.part = Change::Part::kTimestamp, .after = ToRfc3339(*after.timestamp)});
  AddChanges(Change::Part::kLabel, before.labels, after.labels, secrets, changes);
  AddChanges(Change::Part::kMetadata, before.metadata, after.metadata, secrets, changes);
  AddChanges(Change::Part::kExtracted, before.extracted, after.extracted, secrets, changes);
  return changes;
}

Change NewLine(std::string_view line, const SecretTexts& secrets) {
  return {.part = Change::Part::kLine, .after = secrets.Show(line, kLongestInChange)};
}

}  // namespace oxbow::trace
