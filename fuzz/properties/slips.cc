#include "fuzz/properties/slips.h"

#include <algorithm>
#include <vector>

#include "check/fix.h"
#include "fuzz/properties/violation.h"
#include "printer/format.h"
#include "syntax/parse.h"
#include "syntax/strings.h"

namespace oxbow::properties {
namespace {

std::string WithoutWhiteSpace(std::string text) {
  std::erase_if(text, [](char byte) { return syntax::IsOneOf(byte, " \t\r\n"); });
  return text;
}

}  // namespace

std::string Fixed(std::string_view text, syntax::Language language) {
  const eval::World host;
  const auto check = [&](std::span<const eval::SourceFile> files, const check::Options& options) {
    return check::Checker(host).Check(files.front(), language, options);
  };
  const check::Options options{.stability = check::StabilityLevel::kExperimental, .community = true};
  return std::string(check::FixAll({{"slip", syntax::Source(text)}}, options, check).front().source.text());
}

bool CheckSlip(std::string_view text, syntax::Language language, std::size_t offset) {
  const std::string slipped = std::string(text).erase(offset, 1);
  const std::string fixed = Fixed(slipped, language);
  if (fixed == slipped) return false;
  Require(WithoutWhiteSpace(fixed) == WithoutWhiteSpace(std::string(text)),
          "a fix puts back the mark that was dropped, but it turned\n" + slipped + "\ninto\n" + fixed);
  return true;
}

void CheckSlips(std::string_view text, syntax::Language language, std::size_t seed) {
  syntax::Diagnostics errors;
  const std::optional<syntax::Source> tidy =
      printer::Format(syntax::Source(Fixed(text, language)), {.language = language}, errors);
  if (!tidy || Fixed(tidy->text(), language) != tidy->text()) return;
  std::vector<std::size_t> marks;
  for (std::size_t offset = 0; offset < tidy->size(); ++offset) {
    if (syntax::IsOneOf(tidy->text()[offset], "=,.:\"`()[]{}")) marks.push_back(offset);
  }
  constexpr std::size_t kSlips = 8;
  const std::size_t stride = marks.size() / kSlips + 1;
  for (std::size_t index = seed % stride; index < marks.size(); index += stride) {
    // One that still parses is another config, whose own mistakes may come to light.
    syntax::Diagnostics slips;
    static_cast<void>(
        syntax::Parse(syntax::Source(std::string(tidy->text()).erase(marks[index], 1)), language, slips));
    if (!slips.empty()) CheckSlip(tidy->text(), language, marks[index]);
  }
}

}  // namespace oxbow::properties
