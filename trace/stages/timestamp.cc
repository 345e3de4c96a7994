// `stage.timestamp`.
#include <algorithm>
#include <cmath>
#include <list>
#include <map>
#include <memory>
#include <vector>

#include "eval/text/reading.h"
#include "eval/time/calendar.h"
#include "eval/time/time_layout.h"
#include "eval/time/time_layout_parts.h"
#include "inner/time_formats.h"
#include "trace/stages/makers.h"

namespace oxbow::trace::stages {
namespace {

using eval::Timestamp;

constexpr std::uint64_t kSecond = 1'000'000'000;

std::optional<std::int64_t> ParseSigned(std::string_view text) {
  const bool is_negative = text.starts_with('-');
  const std::optional<std::uint64_t> size =
      eval::ParseUnsigned(text.substr(is_negative || text.starts_with('+') ? 1 : 0), 10);
  if (!size || *size > std::uint64_t{INT64_MAX} + (is_negative ? 1 : 0)) return std::nullopt;
  return static_cast<std::int64_t>(is_negative ? 0 - *size : *size);
}

std::optional<Timestamp> ParseUnixSeconds(std::string_view text) {
  const std::size_t point = text.find('.');
  const std::optional<std::int64_t> seconds = ParseSigned(text.substr(0, point));
  const std::string_view digits = point == std::string_view::npos ? "0" : text.substr(point + 1);
  const std::optional<std::int64_t> fraction = ParseSigned(digits);
  if (!seconds || !fraction) return std::nullopt;
  // Alloy scales the fraction as a double, and adds it even to negative seconds.
  const double scale = std::pow(10.0, 9 - static_cast<double>(digits.size()));
  return eval::AddTime({}, *seconds, static_cast<std::int64_t>(static_cast<double>(*fraction) * scale));
}

class TimeFormat {
 public:
  TimeFormat(const std::string& format, const std::string& location) : layout_(format) {
    if (const inner::NamedTimeFormat* named = inner::FindTimeFormat(format)) {
      layout_ = named->layout;
      unit_ = named->nanoseconds_per_unit;
      return;
    }
    location_ = location;
    lacks_year_ = format.find("06") == std::string::npos;
    for (std::string_view rest = format; !rest.empty();) {
      const eval::LayoutPart part = eval::FirstLayoutPart(rest);
      has_offset_ = has_offset_ || part.means == eval::LayoutPart::Means::kOffset;
      has_abbreviation_ = has_abbreviation_ || part.means == eval::LayoutPart::Means::kZone;
      rest.remove_prefix(part.text.size());
    }
  }

  std::optional<Timestamp> Parse(std::string_view text, const Timestamp& now, std::string& why) const {
    if (unit_ != 0) return ParseCount(text, why);
    std::optional<Timestamp> time = eval::ParseWithLayout(text, layout_, why);
    if (!time) return std::nullopt;
    eval::WallTime wall = eval::WallTimeOf(*time);
    if (lacks_year_) {
      const eval::WallTime today = eval::WallTimeOf(now);
      wall.year = today.year + (wall.month == 1 && today.month == 12 ? 1 : 0) -
                  (wall.month == 12 && today.month == 1 ? 1 : 0);
      time = eval::AtWallTime(wall, *time);
    }
    if (location_.empty() || has_offset_) return InUtc(*time);
    if (!has_abbreviation_) return InUtc(eval::AtWallTime(wall, *eval::InZone(*time, location_)));
    return InUtc(eval::AddTime(*time, -OffsetOfAbbreviation(*time), 0));
  }

 private:
  std::optional<Timestamp> ParseCount(std::string_view text, std::string& why) const {
    std::optional<Timestamp> time;
    if (unit_ == kSecond) {
      time = ParseUnixSeconds(text);
    } else if (const std::optional<std::int64_t> count = ParseSigned(text)) {
      // It wraps round, as in Alloy.
      time = Timestamp::FromUnixNanoseconds(
          static_cast<std::int64_t>(static_cast<std::uint64_t>(*count) * unit_));
    }
    if (!time) why = unit_ == kSecond ? "it is not a number of seconds" : "it is not a whole number";
    return time;
  }

  // The zone's summer name counts in winter too, so the seasons around the time are tried as well.
  std::int64_t OffsetOfAbbreviation(const Timestamp& time) const {
    constexpr std::int64_t kSeason = std::int64_t{91} * 24 * 60 * 60;
    for (const std::int64_t seasons : {0, -1, 1, -2, 2}) {
      const Timestamp there = *eval::InZone({.seconds = time.seconds + seasons * kSeason}, location_);
      if (there.abbreviation == time.abbreviation) return there.utc_offset;
    }
    return 0;
  }

  std::string layout_;
  std::string location_;
  std::uint64_t unit_ = 0;
  bool lacks_year_ = false;
  bool has_offset_ = false;
  bool has_abbreviation_ = false;
};

// The last times of the streams that were used last. Alloy remembers as many.
class StreamTimes {
 public:
  struct Times {
    Timestamp parsed;
    Timestamp assigned;
  };

  Times* Find(const Labels& stream) {
    const auto found = places_.find(stream);
    if (found == places_.end()) return nullptr;
    by_use_.splice(by_use_.begin(), by_use_, found->second);
    return &found->second->times;
  }

  // For a stream that it does not have.
  void Add(const Labels& stream, Times times) {
    constexpr std::size_t kMostStreams = 10'000;
    by_use_.push_front({stream, std::move(times)});
    places_.emplace(stream, by_use_.begin());
    if (by_use_.size() <= kMostStreams) return;
    places_.erase(by_use_.back().stream);
    by_use_.pop_back();
  }

 private:
  struct Record {
    Labels stream;
    Times times;
  };

  std::list<Record> by_use_;
  std::map<Labels, std::list<Record>::iterator> places_;
};

class Stamper {
 public:
  explicit Stamper(const Settings& settings)
      : source_(settings.NeededText("source")),
        fudges_failure_(settings.Text("action_on_failure") != "skip"),
        fudges_duplicate_(settings.Text("action_on_duplicate_timestamp") != "keep") {
    const std::string location = settings.Text("location");
    if (!eval::InZone({}, location))
      throw Undecided("this machine knows no time zone by the name in `location`");
    formats_.emplace_back(settings.NeededText("format"), location);
    for (const std::string& format : settings.Texts("fallback_formats"))
      formats_.emplace_back(format, location);
  }

  void Run(Entry& entry, Turn& turn) {
    const std::optional<Timestamp> parsed = Read(entry, turn);
    if (!parsed && !fudges_failure_) return;
    StreamTimes::Times* last = streams_.Find(entry.labels);
    if (last == nullptr) {
      if (!parsed) return;
      streams_.Add(entry.labels, {*parsed, *parsed});
      entry.timestamp = parsed;
      return;
    }
    if (!parsed || (fudges_duplicate_ && eval::NanosecondsBetween(last->parsed, *parsed) == 0)) {
      turn.Note("{}it takes the stream's last time plus 1ns", parsed ? "the time is a repeat, so " : "");
      last->assigned = eval::AddTime(last->assigned, 0, 1);
    } else {
      *last = {*parsed, *parsed};
    }
    entry.timestamp = last->assigned;
  }

 private:
  std::optional<Timestamp> Read(const Entry& entry, Turn& turn) const {
    const std::string* text = InputOf(entry, source_, turn);
    if (text == nullptr) return std::nullopt;
    std::string first_why;
    std::string why;
    for (const TimeFormat& format : formats_) {
      std::optional<Timestamp> time =
          format.Parse(*text, turn.surroundings.now, first_why.empty() ? first_why : why);
      if (time) return time;
    }
    turn.Note("`{}` is not read as a time: {}", source_, first_why);
    return std::nullopt;
  }

  std::string source_;
  bool fudges_failure_;
  bool fudges_duplicate_;
  std::vector<TimeFormat> formats_;
  StreamTimes streams_;
};

}  // namespace

Stage SetTimestamp(const Settings& settings) {
  return {[stamper = std::make_shared<Stamper>(settings)](Entry& entry, Turn& turn) {
    stamper->Run(entry, turn);
  }};
}

}  // namespace oxbow::trace::stages
