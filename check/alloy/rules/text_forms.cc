// Names, patterns and times.
#include <algorithm>

#include "check/alloy/formats.h"
#include "check/alloy/rules/forms.h"
#include "check/alloy/rules/text_faults.h"
#include "check/time_layout.h"
#include "eval/time/calendar.h"
#include "syntax/alloy/string_map.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"
#include "syntax/unicode.h"

namespace oxbow::check::alloy {
namespace {

template <typename Find>
void RequireNoFlaw(const Subject& subject, Code code, std::string_view language, Diagnostics& diagnostics,
                   Find find) {
  subject.ForEachText([&](std::string_view text, const Place& place) {
    const std::optional<TextFault> flaw = find(text);
    if (!flaw) return;
    diagnostics.Add(
        Diagnostic(code,
                   syntax::alloy::MapString(place.node, text).ToSource(Range::At(flaw->offset, flaw->size)),
                   Compose("in this {}, {}", language, flaw->what))
            .Help(flaw->help));
  });
}

bool IsZone(std::string_view name) { return eval::InZone({}, name).has_value(); }

}  // namespace

void CheckLabelName(const Subject& subject, Diagnostics& diagnostics) {
  CheckEachText(subject, diagnostics, [&](std::string_view text, Range range) -> std::optional<Diagnostic> {
    if (!text.empty() && !syntax::IsAsciiDigit(text.front()) &&
        std::ranges::all_of(text, syntax::IsAsciiWordByte))
      return std::nullopt;
    return Diagnostic(Code::kRuleText, range, Compose("`{}` must be a label name", subject.name))
        .Help("use only letters, digits and `_`, and do not start with a digit");
  });
}

void CheckPattern(const Subject& subject, Diagnostics& diagnostics) {
  subject.ForEachText([&](std::string_view text, const Place& place) {
    std::optional<Diagnostic> problem =
        IsFinalText(text) ? CheckRegex(text, false, place.node) : std::nullopt;
    if (!problem) return;
    problem->code = Code::kRuleText;
    diagnostics.Add(std::move(*problem));
  });
}

void CheckReplacement(const Subject& subject, Diagnostics& diagnostics) {
  RequireNoFlaw(subject, Code::kRuleGroups, "replacement", diagnostics, FindMisspeltGroup);
}

void CheckTimeLayout(const Subject& subject, Diagnostics& diagnostics) {
  subject.ForEachValue([&](const Value& value, const Place& place) {
    const std::optional<std::string> text = value.Is(Kind::kNull) ? std::nullopt : TextOf(value);
    if (!text || std::ranges::find(subject.words, *text) != subject.words.end()) return;
    const std::string_view fault = FindFaultInTimeLayout(*text);
    if (fault.empty()) return;
    const std::optional<std::string_view> nearest = syntax::NearestName(*text, subject.words);
    const Range range = syntax::alloy::MapString(place.node, *text).ToSource(LocateFaultInTimeLayout(*text));
    diagnostics.Add(Diagnostic(Code::kFormat, range, Compose("this time format {}", fault))
                        .Help(nearest ? Compose("did you mean `{}`?", *nearest)
                                      : Compose("{}, or use a name such as `RFC3339` or `UnixMs`",
                                                kHowToWriteTimeLayout)));
  });
}

void CheckTimeZone(const Subject& subject, Diagnostics& diagnostics) {
  CheckEachText(subject, diagnostics, [&](std::string_view text, Range range) -> std::optional<Diagnostic> {
    if (syntax::IsOneOf(text, {"", "UTC", "Local"}) || IsZone(text)) return std::nullopt;
    // Only a database with the recent names and the old ones can show that a name of the right form is wrong.
    const bool is_offset =
        (text.starts_with("UTC") || text.find_first_of("+-") == 0) && !text.ends_with("UTC");
    if (!is_offset && !(IsZone("Europe/Kyiv") && IsZone("US/Eastern"))) return std::nullopt;
    return Diagnostic(Code::kRuleText, range, Compose("`{}` is not the name of a time zone", subject.name))
        .Help("write one such as `Europe/Berlin` or `UTC`");
  });
}

void CheckUuid(const Subject& subject, Diagnostics& diagnostics) {
  CheckEachText(subject, diagnostics, [&](std::string_view text, Range range) -> std::optional<Diagnostic> {
    // Go also takes one without dashes, in braces, or as a URN.
    if (text.size() == 38 || text.size() == 45) text = text.substr(text.size() == 38 ? 1 : 9, 36);
    const auto digits = std::ranges::count_if(
        text, [](char byte) { return syntax::IsOneOf(byte, "0123456789abcdefABCDEF"); });
    const bool has_dashes =
        text.size() == 36 && text[8] == '-' && text[13] == '-' && text[18] == '-' && text[23] == '-';
    if (digits == 32 && (text.size() == 32 || has_dashes)) return std::nullopt;
    return Diagnostic(Code::kRuleText, range, Compose("`{}` must be a UUID", subject.name))
        .Help("its form is `00000000-0000-0000-0000-000000000000`, in hexadecimal digits");
  });
}

}  // namespace oxbow::check::alloy
