#include "trace/report/story.h"

#include <algorithm>
#include <vector>

#include "eval/text/reading.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::trace {
namespace {

enum class Tone : std::uint8_t { kPlain, kFaint, kBold, kGood, kBad, kChanged };

struct Remark {
  std::string text;
  Tone tone = Tone::kPlain;
};

// Escapes would make JSON hard to read, so a text with quotes stands in backticks.
std::string InQuotes(const std::string& text) {
  const char quote = text.find('"') == std::string::npos ? '"' : '`';
  return quote + text + quote;
}

Remark RemarkOn(const Change& change) {
  constexpr std::string_view kParts[] = {"line", "timestamp", "label", "metadata", "extracted"};
  const std::string_view part = kParts[static_cast<std::size_t>(change.part)];
  if (change.part == Change::Part::kLine || change.part == Change::Part::kTimestamp)
    return {Compose("~ {} {}", part, change.after->empty() ? "(empty)" : *change.after), Tone::kChanged};
  if (!change.after) return {Compose("- {} {}", part, change.name), Tone::kBad};
  const std::string now = change.is_null ? "null" : InQuotes(*change.after);
  if (!change.before) return {Compose("+ {} {}={}", part, change.name, now), Tone::kGood};
  return {Compose("~ {} {}={} (was {})", part, change.name, now, InQuotes(*change.before)), Tone::kChanged};
}

void DescribePairs(std::string_view title, const Labels& pairs, const SecretTexts& secrets,
                   std::vector<Remark>& out) {
  constexpr std::size_t kLongestInOneLine = 70;
  if (const std::string all = ShowLabels(pairs, secrets); all.size() <= kLongestInOneLine)
    return out.push_back({Compose("  {:<10} {}", title, all)});
  for (const auto& [name, value] : pairs)
    out.push_back({Compose("  {:<10} {}={}", std::exchange(title, ""), secrets.Show(name),
                           InQuotes(secrets.Show(value)))});
}

std::vector<Remark> Describe(const Sample& sample, const SecretTexts& secrets) {
  std::vector<Remark> lines;
  DescribePairs("labels", sample.labels, secrets, lines);
  if (sample.line)
    lines.push_back({"  line       " + (sample.line->empty() ? "(empty)" : secrets.Show(*sample.line))});
  if (sample.timestamp) lines.push_back({"  timestamp  " + ToRfc3339(*sample.timestamp)});
  if (!sample.metadata.empty()) DescribePairs("metadata", sample.metadata, secrets, lines);
  return lines;
}

// The ends of one sample, as a table: the place, the step in a tree, and what happened there.
class Story {
 public:
  Story(std::span<const End> ends, const SecretTexts& secrets, syntax::Colour colour)
      : secrets_(secrets), colour_(colour) {
    AddBranch(ends, 0, "", "");
  }

  std::string Text(const History& history) const {
    constexpr std::size_t kWidestName = 44;
    std::size_t place_width = 0;
    std::size_t name_width = 0;
    for (const Row& row : rows_) {
      place_width = std::max(place_width, eval::CountCharacters(row.place));
      if (!row.remarks.empty() && row.name_width() <= kWidestName)
        name_width = std::max(name_width, row.name_width());
    }
    std::string text = Paint({Compose("sample {}", history.number), Tone::kBold}) + '\n';
    for (const Remark& line : Describe(*history.origin, secrets_)) text += line.text + '\n';
    text += '\n';
    for (const Row& row : rows_) {
      text +=
          "  " + Paint({row.place, Tone::kFaint}) + Gap(row.place, place_width) + row.lead + Paint(row.name);
      bool starts_line = row.name_width() > name_width;
      for (const Remark& remark : row.remarks) {
        if (starts_line) text += "\n  " + Gap("", place_width) + row.trail;
        text += Gap(starts_line ? row.trail : row.lead + row.name.text, name_width) + Paint(remark);
        starts_line = true;
      }
      text += '\n';
    }
    return text + '\n';
  }

 private:
  struct Row {
    std::size_t name_width() const { return eval::CountCharacters(lead + name.text); }

    std::string place;
    std::string lead;   // The tree before its name.
    std::string trail;  // The tree on its further lines.
    Remark name;
    std::vector<Remark> remarks;
  };

  static std::string Gap(std::string_view text, std::size_t width) {
    std::string gap(width + 2 - std::min(width, eval::CountCharacters(text)), ' ');
    return gap;
  }

  std::string Paint(const Remark& remark) const {
    constexpr std::string_view kStyles[] = {"", "2", "1", "32", "31", "33"};
    if (colour_ == syntax::Colour::kOff || remark.tone == Tone::kPlain) return remark.text;
    return Compose("\x1b[{}m{}\x1b[0m", kStyles[static_cast<std::size_t>(remark.tone)], remark.text);
  }

  static const Step* StepAt(const End& end, std::size_t index) {
    return index < end.history.steps.size() ? end.history.steps[index].get() : nullptr;
  }

  // `ends` share their steps before `index`.
  void AddBranch(std::span<const End> ends, std::size_t index, std::string lead, const std::string& trail) {
    for (;
         StepAt(ends.front(), index) != nullptr && StepAt(ends.front(), index) == StepAt(ends.back(), index);
         ++index)
      AddStep(*StepAt(ends.front(), index), std::exchange(lead, trail), trail);
    if (ends.size() == 1) return AddEnd(ends.front(), lead, trail);
    while (!ends.empty()) {
      const Step* first = StepAt(ends.front(), index);
      std::size_t size = 1;
      while (first != nullptr && size < ends.size() && StepAt(ends[size], index) == first) ++size;
      const bool is_last = size == ends.size();
      AddBranch(ends.first(size), index, trail + (is_last ? "└─ " : "├─ "),
                trail + (is_last ? "   " : "│  "));
      ends = ends.subspan(size);
    }
  }

  void AddStep(const Step& step, const std::string& lead, const std::string& trail) {
    const Site& site = *step.site;
    Row& row =
        rows_.emplace_back(Row{PlaceOf(site),
                               lead + std::string(2 * static_cast<std::size_t>(site.depth), ' '),
                               trail,
                               {syntax::Printable(site.name), site.depth == 0 ? Tone::kBold : Tone::kPlain}});
    if (!step.note.empty()) row.remarks.push_back({step.note, Tone::kFaint});
    std::ranges::transform(step.changes, std::back_inserter(row.remarks), RemarkOn);
    const bool is_station = site.depth == 0 || (site.depth == 1 && site.endpoint != 0);
    if (row.remarks.empty() && !is_station) row.remarks.push_back({"no change", Tone::kFaint});
  }

  void AddEnd(const End& end, const std::string& lead, const std::string& trail) {
    if (end.history.steps.back()->site != end.site || lead != trail)
      rows_.push_back({.lead = lead, .trail = trail});
    std::vector<Remark>& remarks = rows_.back().remarks;
    if (end.site->depth > 0) remarks.clear();
    if (end.fate == End::Fate::kDropped) return remarks.push_back({"dropped: " + end.reason, Tone::kBad});
    if (end.fate == End::Fate::kUndecided)
      return remarks.push_back({"cannot continue: " + end.reason, Tone::kChanged});
    remarks.push_back({end.reason.empty() ? "arrives" : "ends here: " + end.reason, Tone::kGood});
    std::ranges::move(Describe(end.sample, secrets_), std::back_inserter(remarks));
  }

  const SecretTexts& secrets_;
  syntax::Colour colour_;
  std::vector<Row> rows_;
};

}  // namespace

std::string PlaceOf(const Site& site) {
  return Compose("{}:{}", syntax::PrintablePath(site.file), site.line);
}

std::string ShowLabels(const Labels& labels, const SecretTexts& secrets) {
  std::string text;
  for (const auto& [name, value] : labels)
    text += Compose("{}{}={}", text.empty() ? "" : ", ", secrets.Show(name), InQuotes(secrets.Show(value)));
  return '{' + text + '}';
}

std::string TellStories(std::span<const End> ends, const SecretTexts& secrets, syntax::Colour colour) {
  std::string text;
  while (!ends.empty()) {
    const History& history = ends.front().history;
    std::size_t size = 1;
    while (size < ends.size() && ends[size].history.origin == history.origin) ++size;
    text += Story(ends.first(size), secrets, colour).Text(history);
    ends = ends.subspan(size);
  }
  return text;
}

void Tally::Add(const End& end) {
  ++counts_.try_emplace({end.fate, end.site}, Count{counts_.size(), 0, end.component}).first->second.ends;
}

std::string Tally::Summary(std::size_t samples) const {
  constexpr std::string_view kVerbs[] = {"arrived at", "dropped by", "stopped at"};
  std::map<std::pair<End::Fate, std::size_t>, std::string> lines;
  std::size_t width = 0;
  for (const auto& [key, count] : counts_) width = std::max(width, std::to_string(count.ends).size());
  for (const auto& [key, count] : counts_) {
    const auto [fate, site] = key;
    const std::string name =
        site == count.component ? site->name : Compose("{} of {}", site->name, count.component->name);
    lines[{fate, count.order}] =
        Compose("  {:>{}} {} {} ({})\n", count.ends, width, kVerbs[static_cast<std::size_t>(fate)],
                syntax::Printable(name), PlaceOf(*site));
  }
  std::string text = Compose("{} sample{}\n", samples, samples == 1 ? "" : "s");
  for (const auto& [key, line] : lines) text += line;
  return text;
}

}  // namespace oxbow::trace
