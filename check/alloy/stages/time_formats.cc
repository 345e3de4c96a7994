#include <map>

#include "check/alloy/rules/setting.h"
#include "check/alloy/stages/languages.h"
#include "check/time_layout.h"
#include "eval/time/time_layout_parts.h"
#include "inner/problem.h"
#include "syntax/alloy/string_map.h"

namespace oxbow::check::alloy {
namespace {

using Means = eval::LayoutPart::Means;

// Empty for the parts that may stand twice, or that say nothing of the moment.
std::string_view FieldOf(Means means) {
  if (means == Means::kYear || means == Means::kShortYear) return "year";
  if (means == Means::kMonth || means == Means::kMonthName) return "month";
  if (means == Means::kHour || means == Means::kHourOfTwelve) return "hour";
  return means == Means::kDay      ? "day"
         : means == Means::kMinute ? "minute"
         : means == Means::kSecond ? "second"
                                   : "";
}

std::optional<inner::Problem> FindUnreadablePart(std::string_view layout) {
  for (const std::string_view foreign :
       {"SSS", "fff", "DD", "dd", "MM", "HH", ":mm", ":ss", ":000", ":999", "%"}) {
    if (const std::size_t at = layout.find(foreign); at != std::string_view::npos)
      return inner::Problem{
          Range::At(at, foreign.size()),
          Compose("a Go time layout takes {} for plain text, so it can never match", Cite(foreign)),
          Compose("{}; a fraction is `.000`", kHowToWriteTimeLayout)};
  }
  std::map<std::string_view, Range> fields;
  std::map<Means, Range> parts;
  for (std::size_t at = 0; at < layout.size();) {
    const eval::LayoutPart part = eval::FirstLayoutPart(layout.substr(at));
    const Range range = Range::At(at, part.text.size());
    const std::string_view field = FieldOf(part.means);
    if (!field.empty() && !fields.emplace(field, range).second)
      return inner::Problem{
          range,
          Compose("this time layout reads the {} twice, the second time from {}", field, Cite(part.text)),
          "each number of the reference time `2006-01-02 15:04:05.000 -07:00` stands for one part: use just "
          "these"};
    parts.emplace(part.means, range);
    at = range.end;
  }
  if (parts.contains(Means::kHourOfTwelve) && !parts.contains(Means::kHalfOfDay))
    return inner::Problem{
        parts[Means::kHourOfTwelve],
        "this is the hour of a 12-hour clock, and the layout has no `PM`, so no time after 12:59 fits",
        "write `15` for the hour of a 24-hour clock", "15"};
  if (!parts.contains(Means::kDay) && !parts.contains(Means::kDayOfYear))
    return inner::Problem{Range::At(0, layout.size()),
                          "this time layout has no day, so each entry gets an old date",
                          "extract the date too, and add it to the layout as in `2006-01-02`"};
  return std::nullopt;
}

}  // namespace

void CheckReadsTime(const Subject& subject, Diagnostics& diagnostics) {
  subject.ForEachText([&](std::string_view text, const Place& place) {
    // That also passes over the names of formats.
    if (!IsFinalText(text) || !FindFaultInTimeLayout(text).empty()) return;
    if (std::optional<inner::Problem> problem = FindUnreadablePart(text))
      diagnostics.Add(
          inner::ToDiagnostic(std::move(*problem), Code::kFormat, syntax::alloy::MapString(place.node, text))
              .AsWarning());
  });
}

}  // namespace oxbow::check::alloy
