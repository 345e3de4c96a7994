// Time formats that cannot fit what a pattern's group extracts.
#include <algorithm>

#include "check/alloy/losses/judges.h"
#include "check/alloy/losses/mentions.h"
#include "check/alloy/vocabulary.h"
#include "check/time_layout.h"
#include "eval/text/text.h"
#include "eval/time/time_layout.h"
#include "eval/time/time_layout_parts.h"
#include "inner/time_formats.h"
#include "syntax/strings.h"

namespace oxbow::check::alloy::losses {
namespace {

// One moment as `format` may write it, with `fraction` after its seconds. Each field has two digits.
std::string SampleOf(std::string_view format, std::string_view fraction, std::int32_t offset) {
  const inner::NamedTimeFormat* named = inner::FindTimeFormat(format);
  if (named != nullptr && named->layout.empty())
    return std::to_string(1'765'624'245'123'456'789U / named->nanoseconds_per_unit)
        .append(format == "Unix" ? fraction : "");
  const eval::Timestamp moment{1'765'624'245, 123'456'789, offset, "", offset == 0 ? "UTC" : "CEST"};
  std::string sample;
  for (std::string_view rest = named != nullptr ? named->layout : format; !rest.empty();) {
    const eval::LayoutPart part = eval::FirstLayoutPart(rest);
    rest.remove_prefix(part.text.size());
    const bool is_fixed_fraction = rest.starts_with(".0") || rest.starts_with(",0");
    if (part.means != eval::LayoutPart::Means::kFraction || part.text[1] == '0')
      sample += eval::FormatWithLayout(moment, part.text);
    if (part.means == eval::LayoutPart::Means::kSecond && !is_fixed_fraction) sample += fraction;
  }
  return sample;
}

// Samples settle nothing for a group that asks for certain digits, words or runs of spaces.
bool IsJudgedBySamples(std::string_view group) {
  const std::string outline =
      eval::ReplaceText(eval::ReplaceText(eval::ReplaceText(group, "0-9", ""), "A-Z", ""), "a-z", "");
  bool is_count = false;
  for (std::size_t at = 0; at < outline.size(); ++at) {
    const char byte = outline[at];
    if (byte == '{' || byte == '}') is_count = byte == '{';
    if (byte == '\\' && at + 1 < outline.size()) {
      ++at;
      if (syntax::IsAsciiWordByte(outline[at]) && !syntax::IsOneOf(outline[at], "dDsSwW")) return false;
    } else if (syntax::IsAsciiWordByte(byte) && !is_count && !syntax::IsOneOf(byte, "TZ")) {
      return false;
    }
  }
  return outline.find("  ") == std::string::npos && outline.find("\\s{") == std::string::npos;
}

bool MayFit(std::string_view group, const std::vector<Mention>& formats) {
  if (!IsJudgedBySamples(group) || syntax::IsOneOf(group, {".*", ".+", ".*?", ".+?"})) return true;
  const std::string in_any_case = Compose("(?i){}", group);
  const WholePattern pattern(in_any_case);
  for (const Mention& format : formats) {
    // Such a format has a warning of its own.
    if (inner::FindTimeFormat(format.name) == nullptr && !FindFaultInTimeLayout(format.name).empty())
      return true;
    for (std::size_t digits = 0; digits <= 9; ++digits) {
      for (const char* fraction : {".123456789", ",123456789"}) {
        for (const std::int32_t offset : {0, 3600, -3600}) {
          if (pattern.Matches(SampleOf(format.name, {fraction, digits == 0 ? 0 : digits + 1}, offset)) !=
              false)
            return true;
        }
      }
    }
  }
  return false;
}

}  // namespace

void JudgeTimeFormat(const Stop& stop, Names& names, Warnings& warnings) {
  const Statement& stage = *stop.at.block;
  const std::vector<std::string_view>& attributes = stop.fact->words;
  const std::string_view source = StringOf(stage, attributes[0]).value_or("");
  const Presence presence = names.Find(stop.arrival.extracted, source);
  if (presence.shapes.size() != 1 || presence.shapes[0].kind != Shape::Kind::kGroup) return;
  std::vector<Mention> formats;
  for (const std::string_view attribute : std::span(attributes).subspan(1)) {
    const auto written = MentionsIn(stage, catalog::LabelFact::Form::kText, attribute);
    if (!written) return;
    formats.insert(formats.end(), written->begin(), written->end());
  }
  if (formats.empty() || MayFit(presence.shapes[0].start, formats)) return;
  warnings.push_back(
      Diagnostic(Code::kFormat, formats[0].range(),
                 Compose("this time format can never match what the group {} extracts", Cite(source)))
          .Help(Compose("the layout reads a time such as {}, but the group is {}",
                        Cite(SampleOf(formats[0].name, "", 3600)), Cite(presence.shapes[0].start)))
          .AsWarning());
}

}  // namespace oxbow::check::alloy::losses
