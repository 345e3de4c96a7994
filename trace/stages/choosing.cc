// The stages that choose among entries.
#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <vector>

#include "eval/regex/regex.h"
#include "eval/time/calendar.h"
#include "eval/time/duration.h"
#include "inner/selector/selector.h"
#include "syntax/strings.h"
#include "trace/stages/makers.h"

namespace oxbow::trace::stages {
namespace {

void NoteUnmet(const inner::Selector::Test& test, std::string_view selector, const Entry& entry, Turn& turn) {
  const std::string_view text = selector.substr(test.range.start, test.range.size());
  if (test.is_filter()) return turn.Note("not selected: the line fails `{}`", text);
  if (const auto label = entry.labels.find(test.label); label != entry.labels.end())
    return turn.Note("not selected: `{}` is \"{}\", which fails `{}`", test.label, label->second, text);
  turn.Note("not selected: there is no label `{}`, which fails `{}`", test.label, text);
  if (entry.extracted.contains(test.label)) turn.Note("it is extracted, but a selector sees only labels");
}

// Each test says what it found. The entry is dropped if all hold.
class DropTests {
 public:
  explicit DropTests(const Settings& settings)
      : longer_than_(settings.Size("longer_than")),
        older_than_(settings.Nanoseconds("older_than")),
        source_(settings.Text("source")),
        separator_(settings.Text("separator")),
        value_(settings.Text("value")),
        expression_(settings.Text("expression")),
        pattern_(settings.Pattern("expression")) {
    if (separator_.empty()) separator_ = ";";
    if (longer_than_ == 0 && older_than_ == 0 && source_.empty() && !pattern_)
      settings.Refuse("it needs `source`, `expression`, `older_than` or `longer_than`");
  }

  void operator()(Entry& entry, Turn& turn) const {
    // Most entries pass, so the reasons are put into words only once they are needed.
    if (AllHold(entry, turn, turn.surroundings.explains)) {
      turn.verdict = Turn::Verdict::kDropped;
      if (!turn.surroundings.explains) AllHold(entry, turn, true);
    }
  }

 private:
  bool AllHold(const Entry& entry, Turn& turn, bool says) const {
    if (longer_than_ != 0) {
      const bool holds = std::ssize(*entry.line) > longer_than_;
      if (says)
        turn.Say("the line has {} bytes, {} {}", entry.line->size(), holds ? "more than" : "not more than",
                 longer_than_);
      if (!holds) return false;
    }
    if (older_than_ != 0) {
      const eval::Timestamp& now = turn.surroundings.now;
      const bool holds = eval::NanosecondsBetween(entry.timestamp.value_or(now), now) > older_than_;
      if (says) {
        turn.Say("at {} it is {} than {}", eval::ToRfc3339(now), holds ? "older" : "not older",
                 eval::FormatDuration(older_than_));
      }
      if (!holds) return false;
    }
    if (pattern_ || !value_.empty()) return TextFits(entry, turn, says);
    if (source_.empty()) return true;
    for (const std::string_view key : syntax::SplitAt(',', source_)) {
      if (entry.extracted.contains(key)) continue;
      turn.Note("nothing has extracted `{}`", key);
      return false;
    }
    if (says) turn.Say("`{}` is extracted", source_);
    return true;
  }

  bool TextFits(const Entry& entry, Turn& turn, bool says) const {
    if (source_.empty()) {
      const bool holds = pattern_ && pattern_->Finds(*entry.line, turn.budget);
      if (says) turn.Say("the line {} `{}`", holds ? "matches" : "does not match", expression_);
      return holds;
    }
    std::string text;
    std::size_t found = 0;
    for (const std::string_view key : syntax::SplitAt(',', source_)) {
      const auto value = entry.extracted.find(key);
      if (value == entry.extracted.end()) continue;
      if (!value->second.has_text()) {
        turn.Note("`{}` is null", key);
        return false;
      }
      text += (found++ > 0 ? separator_ : "") + value->second.text;
    }
    const bool holds = pattern_ ? pattern_->Finds(text, turn.budget) : text == value_;
    if (!says) return holds;
    if (found == 0 && !holds) {
      turn.Say("nothing has extracted `{}`", source_);
    } else if (pattern_) {
      turn.Say("`{}` is \"{}\", which {} `{}`", source_, text, holds ? "matches" : "does not match",
               expression_);
    } else if (holds) {
      turn.Say("`{}` is \"{}\"", source_, text);
    } else {
      turn.Say("`{}` is \"{}\", not \"{}\"", source_, text, value_);
    }
    return holds;
  }

  std::int64_t longer_than_;
  std::int64_t older_than_;
  std::string source_;
  std::string separator_;
  std::string value_;
  std::string expression_;
  std::shared_ptr<const eval::Regex> pattern_;
};

}  // namespace

Stage Match(const Settings& settings) {
  return {[selector = settings.Parsed<inner::Selector>("selector"), text = settings.Text("selector"),
           drops = settings.Text("action") == "drop"](Entry& entry, Turn& turn) {
    const auto label = [&](std::string_view name) {
      const auto found = entry.labels.find(name);
      return found != entry.labels.end() ? std::string_view(found->second) : std::string_view();
    };
    if (const inner::Selector::Test* unmet = selector.FirstUnmet(label, *entry.line, turn.budget)) {
      turn.verdict = Turn::Verdict::kSkipsBody;
      return NoteUnmet(*unmet, text, entry, turn);
    }
    if (drops) return turn.Drop("it is selected by `{}`", text);
    turn.Note("selected by `{}`", text);
    entry.ExtractLabels();
  }};
}

Stage Drop(const Settings& settings) { return {DropTests(settings)}; }

Stage Sampling(const Settings& settings) {
  return {[rate = settings.Number("rate")](Entry& /*entry*/, Turn& turn) {
    if (rate >= 1) return;
    if (rate <= 0) return turn.Drop("`rate` is 0");
    if (!turn.surroundings.chance)
      turn.Stop("it keeps entries by chance, at a rate of {}; give a seed (`--seed N`, or `seed` in a test)",
                rate);
    // The standard's distributions differ between libraries, and a seed must mean the same everywhere.
    const double draw = std::ldexp(static_cast<double>((*turn.surroundings.chance)() >> 11U), -53);
    if (draw >= rate) return turn.Drop("by chance: it keeps entries at a rate of {}", rate);
    turn.Note("kept by chance, at a rate of {}", rate);
  }};
}

// All samples are sent at one moment, so a bucket is never refilled.
Stage Limit(const Settings& settings) {
  if (!settings.Flag("drop", false))
    return {[](Entry& /*entry*/, Turn& turn) { turn.Note("it can only delay entries"); }};
  return {[burst = settings.Count("burst", 0), label = settings.Text("by_label_name"),
           counts = std::map<std::string, std::uint64_t>()](Entry& entry, Turn& turn) mutable {
    const auto value = entry.labels.find(label);
    if (!label.empty() && value == entry.labels.end()) return turn.Note("there is no label `{}`", label);
    const std::uint64_t count = ++counts[label.empty() ? "" : value->second];
    if (count > burst)
      return turn.Drop("the samples come all at once, and this is entry {} of a `burst` of {}", count, burst);
    turn.Note("entry {} of a `burst` of {}", count, burst);
  }};
}

}  // namespace oxbow::trace::stages
