// The stages that make new text.
#include <algorithm>
#include <memory>
#include <set>
#include <vector>

#include "eval/regex/regex.h"
#include "eval/text/text.h"
#include "inner/go_template/go_template.h"
#include "syntax/sizes.h"
#include "syntax/strings.h"
#include "trace/stages/codecs.h"
#include "trace/stages/makers.h"

namespace oxbow::trace::stages {
namespace {

eval::Value TemplateData(const Entry& entry) {
  std::vector<eval::Field> fields;
  for (const auto& [key, value] : entry.extracted) {
    if (value.has_text()) fields.push_back({key, eval::Value::String(value.text)});
  }
  return eval::Value::Object(std::move(fields));
}

// Nothing, with a note, if it fails as it would in Alloy.
std::optional<std::string> Render(const inner::GoTemplate& form, const eval::Value& data, Turn& turn) {
  using Status = inner::GoTemplate::Outcome::Status;
  inner::GoTemplate::Outcome outcome = form.Run(data, turn.surroundings.world, turn.budget);
  if (outcome.status == Status::kDone) return std::move(outcome.text);
  if (outcome.status == Status::kCannotRun) turn.Stop("{}", outcome.text);
  turn.Note("the template fails: {}", outcome.text);
  return std::nullopt;
}

class Replacer {
 public:
  explicit Replacer(const Settings& settings)
      : settings_(settings),
        pattern_(settings.NeededPattern("expression")),
        source_(settings.Text("source")) {}

  void operator()(Entry& entry, Turn& turn) {
    const std::string* input = InputOf(entry, source_, turn);
    if (input == nullptr) return;
    std::vector<std::string_view> groups;  // Of all matches, without the wholes.
    bool matches = false;
    pattern_->ForEachMatch(*input, turn.budget, [&](eval::Regex::Groups match) {
      groups.insert(groups.end(), match.begin() + 1, match.end());
      eval::RequireWeight(groups.size() * eval::kWeightPerValue);
      matches = true;
      return true;
    });
    if (!matches) return turn.Note("{} does not match", NameOfInput(source_));
    if (groups.empty()) turn.Note("the expression has no group, and only groups are replaced");
    const std::optional<Replacements> replacements = RenderEach(groups, entry, turn);
    if (!replacements) return;

    std::vector<std::pair<std::string, std::string>> stored;
    const std::span<const std::string> names = pattern_->group_names().subspan(1);
    for (std::size_t index = 0; index < names.size(); ++index) {
      const auto found = replacements->find(groups[index]);
      if (!names[index].empty() && found != replacements->end())
        stored.emplace_back(names[index], found->second);
    }
    std::string result = Splice(*input, groups, *replacements);
    if (source_.empty()) {
      entry.line = std::move(result);
    } else {
      entry.extracted[source_] = {std::move(result)};
    }
    for (auto& [name, text] : stored) entry.extracted[name] = {std::move(text)};
  }

 private:
  using Replacements = std::map<std::string_view, std::string>;  // By the group's text.

  std::optional<Replacements> RenderEach(std::span<const std::string_view> groups, const Entry& entry,
                                         Turn& turn) {
    Replacements replacements;
    eval::Value data = TemplateData(entry);
    for (const std::string_view group : groups) {
      if (group.data() == nullptr || replacements.contains(group)) continue;
      if (!form_) form_ = settings_.Parsed<inner::GoTemplate>("replace");
      data.Exchange("Value", eval::Value::String(std::string(group)));
      std::optional<std::string> text = Render(*form_, data, turn);
      if (!text) return std::nullopt;
      replacements.emplace(group, std::move(*text));
    }
    return replacements;
  }

  static std::string Splice(std::string_view input, std::span<const std::string_view> groups,
                            const Replacements& replacements) {
    std::string result;
    std::size_t copied = 0;
    for (const std::string_view group : groups) {
      if (group.data() == nullptr) continue;
      const std::size_t start = input.empty() ? 0 : static_cast<std::size_t>(group.data() - input.data());
      if (start < copied) continue;
      result += input.substr(copied, start - copied);
      eval::AppendWithinLimit(replacements.at(group), result);
      copied = start + group.size();
    }
    return result.append(input.substr(copied));
  }

  Settings settings_;
  std::shared_ptr<const eval::Regex> pattern_;
  std::string source_;
  std::optional<inner::GoTemplate> form_;  // Read on the first match: before that it may be unknown.
};

class Cut {
 public:
  explicit Cut(const Settings& rule)
      : part_(rule.Text("source_type", "line")),
        suffix_(rule.Text("suffix")),
        sources_(rule.Texts("sources")) {
    const std::int64_t size = rule.Size("limit") - std::ssize(suffix_);
    if (size <= 0) rule.Refuse("`limit` must be greater than the length of `suffix`");
    size_ = syntax::CappedSize(size);
  }

  const std::string& part() const { return part_; }

  // Whether anything was too long.
  bool Apply(Entry& entry) const {
    if (part_ == "line") return Shorten(*entry.line);
    bool any = false;
    if (part_ == "extracted") {
      for (auto& [key, value] : entry.extracted)
        any = (value.type == Extracted::Type::kString && Covers(key) && Shorten(value.text)) || any;
    } else {
      for (auto& [name, value] : part_ == "label" ? entry.labels : entry.metadata)
        any = (Covers(name) && Shorten(value)) || any;
    }
    return any;
  }

 private:
  bool Covers(std::string_view name) const {
    return sources_.empty() || std::ranges::find(sources_, name) != sources_.end();
  }

  bool Shorten(std::string& text) const {
    if (text.size() <= size_) return false;
    text.replace(size_, std::string::npos, suffix_);
    return true;
  }

  std::string part_;
  std::string suffix_;
  std::vector<std::string> sources_;
  std::size_t size_ = 0;
};

// The key `truncated` lists the parts that have been cut.
void RecordCuts(std::set<std::string>& parts, Entry& entry) {
  if (const auto old = entry.extracted.find("truncated");
      old != entry.extracted.end() && old->second.type == Extracted::Type::kString) {
    for (const std::string_view part : syntax::SplitAt(',', old->second.text)) parts.emplace(part);
  }
  std::string list;
  for (const std::string& part : parts) list += ',' + part;
  entry.extracted["truncated"] = {list.substr(1)};
}

}  // namespace

Stage Replace(const Settings& settings) { return {Replacer(settings)}; }

Stage Template(const Settings& settings) {
  return {[form = settings.Parsed<inner::GoTemplate>("template"), source = settings.NeededText("source")](
              Entry& entry, Turn& turn) {
    eval::Value data = TemplateData(entry);
    if (const eval::Value* value = data.Find(source)) data.Exchange("Value", *value);
    data.Exchange("Entry", eval::Value::String(*entry.line));
    std::optional<std::string> text = Render(form, data, turn);
    if (!text) return;
    if (text->empty()) {
      turn.Note("the template gives no text");
      entry.extracted.erase(source);
    } else {
      entry.extracted[source] = {std::move(*text)};
    }
  }};
}

Stage Output(const Settings& settings) {
  return {[source = settings.NeededText("source")](Entry& entry, Turn& turn) {
    if (const std::string* text = InputOf(entry, source, turn)) entry.line = *text;
  }};
}

Stage Pack(const Settings& settings) {
  const std::vector<std::string> listed = settings.Texts("labels");
  return {[keys = std::set(listed.begin(), listed.end()),
           takes_now = settings.Flag("ingest_timestamp", true)](Entry& entry, Turn& turn) {
    const auto quoted = [](std::string text) { return ToStageJson(eval::Value::String(std::move(text))); };
    std::string packed = "{";
    for (const std::string& key : keys) {
      const std::string* text = key.empty() ? nullptr : InputOf(entry, key, turn);
      if (text == nullptr) continue;
      packed += quoted(key) + ':' + quoted(*text) + ',';
      entry.labels.erase(key);
    }
    entry.line = packed + "\"_entry\":" + quoted(*entry.line) + '}';
    if (!takes_now) return;
    turn.Note("the timestamp becomes the present time");
    entry.timestamp = turn.surroundings.is_clock_pinned ? std::optional(turn.surroundings.now) : std::nullopt;
  }};
}

Stage Truncate(const Settings& settings) {
  std::vector<Cut> cuts;
  for (const Settings& rule : settings.Blocks("rule")) cuts.emplace_back(rule);
  return {[cuts](Entry& entry, Turn& /*turn*/) {
    std::set<std::string> parts;
    for (const Cut& cut : cuts) {
      if (cut.Apply(entry)) parts.insert(cut.part());
      if (!parts.empty()) RecordCuts(parts, entry);
    }
  }};
}

Stage Decolorize(const Settings& /*settings*/) {
  constexpr std::string_view kOpening = R"([\x1B\x{9B}][\[\]()#;?]*)";
  constexpr std::string_view kUpToBell = R"([[:alnum:];]*\a)";
  constexpr std::string_view kNumbers = R"(\d{1,4}(?:;\d{0,4})*)";
  constexpr std::string_view kCommand = "[0-9A-PRZcf-nq-rty<=>~]";
  const auto sequence = std::make_shared<const eval::Regex>(
      Compose("{}(?:{}|(?:{})?{})", kOpening, kUpToBell, kNumbers, kCommand));
  return {[sequence](Entry& entry, Turn& turn) {
    entry.line = sequence->ReplaceAll(*entry.line, "", turn.budget);
  }};
}

}  // namespace oxbow::trace::stages
