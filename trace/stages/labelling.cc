// The stages that set and delete labels and structured metadata.
#include <algorithm>
#include <vector>

#include "eval/regex/regex.h"
#include "trace/names.h"
#include "trace/stages/makers.h"

namespace oxbow::trace::stages {
namespace {

const std::string* TextIn(const Labels& labels, std::string_view name) {
  const auto found = labels.find(name);
  return found != labels.end() ? &found->second : nullptr;
}

Stage Deleting(const Settings& settings, Labels Sample::* part, bool keeps_named) {
  std::vector<std::string> names = settings.Texts("values");
  std::ranges::sort(names);
  return {[=](Entry& entry, Turn& /*turn*/) {
    std::erase_if(entry.*part, [&](const auto& pair) {
      return std::ranges::binary_search(names, pair.first) != keeps_named;
    });
  }};
}

void CopyExtractedToMetadata(const Labels& keys_by_name, const eval::Regex* pattern, Entry& entry,
                             Turn& turn) {
  for (const auto& [name, key] : keys_by_name) {
    if (entry.labels.contains(key)) continue;  // The label is about to win.
    const std::string* text = InputOf(entry, key, turn);
    if (text != nullptr && IsUtf8(*text)) entry.metadata[name] = *text;
  }
  if (pattern == nullptr) return;
  for (const auto& [key, value] : entry.extracted) {
    if (value.has_text() && IsUtf8(value.text) && pattern->Finds(key, turn.budget))
      entry.metadata[key] = value.text;
  }
}

void MoveLabelsToMetadata(const Labels& keys_by_name, const eval::Regex* pattern, Entry& entry, Turn& turn) {
  for (const auto& [name, key] : keys_by_name) {
    if (const std::string* text = TextIn(entry.labels, key)) entry.metadata[name] = *text;
  }
  for (const auto& [name, key] : keys_by_name) entry.labels.erase(key);
  if (pattern == nullptr) return;
  for (auto label = entry.labels.begin(); label != entry.labels.end();) {
    const bool moves = pattern->Finds(label->first, turn.budget);
    if (moves) entry.metadata[label->first] = label->second;
    label = moves ? entry.labels.erase(label) : std::next(label);
  }
}

}  // namespace

Stage SetLabels(const Settings& settings) {
  return {[keys_by_name = settings.Renamings("values"),
           reads_metadata = settings.Text("source_type") == "structured_metadata"](Entry& entry, Turn& turn) {
    for (const auto& [name, key] : keys_by_name) {
      const std::string* text = reads_metadata ? TextIn(entry.metadata, key) : InputOf(entry, key, turn);
      if (text == nullptr) {
        if (reads_metadata) turn.Note("there is no metadata `{}`", key);
      } else if (IsUtf8(*text)) {
        entry.labels[name] = *text;
      } else {
        turn.Note("`{}` is not UTF-8", key);
      }
    }
  }};
}

Stage StaticLabels(const Settings& settings) {
  return {[values = settings.Map("values")](Entry& entry, Turn& turn) {
    for (const auto& [name, value] : values) {
      if (value.empty()) {
        turn.Note("`{}` is empty, and so is not set", name);
      } else {
        entry.labels[name] = value;
      }
    }
  }};
}

Stage LabelDrop(const Settings& settings) { return Deleting(settings, &Sample::labels, false); }
Stage LabelKeep(const Settings& settings) { return Deleting(settings, &Sample::labels, true); }
Stage MetadataDrop(const Settings& settings) { return Deleting(settings, &Sample::metadata, false); }

Stage SetMetadata(const Settings& settings) {
  return {[keys_by_name = settings.Renamings("values"), pattern = settings.Pattern("regex")](Entry& entry,
                                                                                             Turn& turn) {
    CopyExtractedToMetadata(keys_by_name, pattern.get(), entry, turn);
    MoveLabelsToMetadata(keys_by_name, pattern.get(), entry, turn);
  }};
}

Stage Tenant(const Settings& settings) {
  return {[source = settings.Text("source"), label = settings.Text("label"), value = settings.Text("value")](
              Entry& entry, Turn& turn) {
    const std::string* tenant = &value;
    if (!source.empty()) tenant = InputOf(entry, source, turn);
    if (!label.empty()) tenant = TextIn(entry.labels, label);
    if (tenant == nullptr && !label.empty()) turn.Note("there is no label `{}`", label);
    if (tenant != nullptr && !tenant->empty()) entry.labels["__tenant_id__"] = *tenant;
  }};
}

}  // namespace oxbow::trace::stages
