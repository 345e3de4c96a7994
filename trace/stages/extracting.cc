// The stages that read values out of a line.
#include <map>
#include <utility>
#include <vector>

#include "eval/json/json.h"
#include "eval/regex/regex.h"
#include "eval/text/number.h"
#include "inner/jmespath/jmespath.h"
#include "inner/pattern/pattern.h"
#include "trace/names.h"
#include "trace/stages/codecs.h"
#include "trace/stages/makers.h"

namespace oxbow::trace::stages {
namespace {

Extracted FromJson(const eval::Value& value) {
  if (value.Is(eval::Kind::kNull)) return {.type = Extracted::Type::kNull};
  if (value.Is(eval::Kind::kString)) return {std::string(value.string())};
  if (value.is_number()) return {eval::PlainDecimal(value), Extracted::Type::kNumberOrBool};
  if (value.Is(eval::Kind::kBool))
    return {value.as_bool() ? "true" : "false", Extracted::Type::kNumberOrBool};
  return {ToStageJson(value)};
}

// Nothing if the text is malformed, and then `why` says how.
std::optional<eval::Value> ReadJsonObject(const std::string& text, std::string& why) {
  std::optional<eval::Value> document = eval::TryParseJson(text, eval::JsonNumbers::kFloats, why);
  if (!document || document->Is(eval::Kind::kObject)) return document;
  if (document->Is(eval::Kind::kNull)) return eval::Value::Object({});
  why = "it is a JSON " + TypeName(*document);
  return std::nullopt;
}

void StoreCapture(const std::string& name, std::string_view text, bool sets_label, Entry& entry) {
  entry.extracted[name] = {std::string(text)};
  if (sets_label && IsUtf8(text)) entry.labels[name] = text;
}

}  // namespace

Stage Json(const Settings& settings) {
  const auto edition =
      settings.IsBefore(11) ? inner::JmesPath::Edition::kOriginal : inner::JmesPath::Edition::kCommunity;
  std::vector<std::pair<std::string, inner::JmesPath>> paths;
  for (const auto& [key, text] : settings.Renamings("expressions")) {
    inner::Problem problem;
    std::optional<inner::JmesPath> path = inner::JmesPath::Parse(text, problem, edition);
    if (!path) settings.Refuse(problem.message);
    paths.emplace_back(key, std::move(*path));
  }
  return {[paths, keys = settings.Pattern("regex"), source = settings.Text("source"),
           drops = settings.Flag("drop_malformed", false)](Entry& entry, Turn& turn) {
    const std::string* input = InputOf(entry, source, turn);
    if (input == nullptr) return;
    std::string why;
    const std::optional<eval::Value> document = ReadJsonObject(*input, why);
    if (!document && drops) return turn.Drop("{} is not a JSON object: {}", NameOfInput(source), why);
    if (!document) return turn.Note("{} is not a JSON object: {}", NameOfInput(source), why);
    for (const auto& [key, path] : paths) {
      if (const std::optional<eval::Value> found = path.Search(*document, turn.budget, why)) {
        entry.extracted[key] = FromJson(*found);
      } else {
        turn.Note("the expression for `{}` fails: {}", key, why);
      }
    }
    if (!keys) return;
    for (const eval::Field& field : document->fields()) {
      if (keys->Finds(field.key, turn.budget)) entry.extracted[field.key] = FromJson(field.value);
    }
  }};
}

Stage Logfmt(const Settings& settings) {
  std::multimap<std::string, std::string, std::less<>> names_by_key;
  for (const auto& [name, key] : settings.Renamings("mapping")) names_by_key.emplace(key, name);
  return {[names_by_key, keys = settings.Pattern("regex"), source = settings.Text("source")](Entry& entry,
                                                                                             Turn& turn) {
    const std::string* found = InputOf(entry, source, turn);
    if (found == nullptr) return;
    const std::string input = *found;  // A pair may replace it.
    bool stored_any = false;
    const auto store = [&](std::string name, std::string_view value) {
      entry.extracted[std::move(name)] = {std::string(value)};
      stored_any = true;
    };
    const std::string_view mistake = ReadLogfmt(input, [&](std::string_view key, std::string_view value) {
      const auto [first, last] = names_by_key.equal_range(key);
      if (first != last && std::next(first) != last) {
        turn.Stop(
            "`mapping` gives the key `{}` to both `{}` and `{}`, and Alloy fills only one, chosen at random",
            key, first->second, std::next(first)->second);
      }
      if (first != last) store(first->second, value);
      if (keys && keys->Finds(key, turn.budget)) store(std::string(key), value);
    });
    if (!mistake.empty()) return turn.Note("reading {} stopped where {}", NameOfInput(source), mistake);
    if (!stored_any) turn.Note("{} has none of its keys", NameOfInput(source));
  }};
}

Stage Regex(const Settings& settings) {
  return {[pattern = settings.NeededPattern("expression"), source = settings.Text("source"),
           sets_labels = settings.Flag("labels_from_groups", false)](Entry& entry, Turn& turn) {
    const std::string* found = InputOf(entry, source, turn);
    if (found == nullptr) return;
    const std::string input = *found;  // A group may replace it.
    bool matches = false;
    pattern->ForEachMatch(input, turn.budget, [&](eval::Regex::Groups groups) {
      matches = true;
      for (std::size_t index = 1; index < groups.size(); ++index) {
        const std::string& name = pattern->group_names()[index];
        if (!name.empty()) StoreCapture(name, groups[index], sets_labels, entry);
      }
      return false;
    });
    if (!matches) turn.Note("{} does not match", NameOfInput(source));
  }};
}

Stage Pattern(const Settings& settings) {
  return {[pattern = settings.Parsed<inner::LinePattern>("pattern"), source = settings.Text("source"),
           sets_labels = settings.Flag("labels_from_groups", false)](Entry& entry, Turn& turn) {
    const std::string* found = InputOf(entry, source, turn);
    if (found == nullptr) return;
    const std::string input = *found;  // A capture may replace it.
    const std::vector<std::string_view> captures = pattern.Match(input);
    if (captures.empty()) return turn.Note("{} does not match", NameOfInput(source));
    for (std::size_t index = 0; index < captures.size(); ++index)
      StoreCapture(pattern.names()[index], captures[index], sets_labels, entry);
    if (captures.size() < pattern.names().size())
      turn.Note("{} ends before `<{}>`", NameOfInput(source), pattern.names()[captures.size()]);
  }};
}

}  // namespace oxbow::trace::stages
