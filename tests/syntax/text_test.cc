// Positions, edits, Unicode and rendering.
#include <gmock/gmock.h>

#include "syntax/compose.h"
#include "syntax/line_index.h"
#include "syntax/quoting.h"
#include "syntax/render.h"
#include "syntax/suggest.h"
#include "syntax/unicode.h"
#include "tests/support/cases.h"

namespace oxbow::syntax {
namespace {

std::string RenderOne(std::string_view text, Range range) {
  Diagnostics diagnostics;
  diagnostics.Add({Code::kUnexpected, range, "m"});
  return Render(diagnostics, "f", Source(text));
}

TEST(LineIndex, CountsBytesAndOnlyLineFeeds) {
  const LineIndex lines("名\ra\r\nb\n");
  EXPECT_EQ(lines.PositionOf(4), (Position{1, 5}));
  EXPECT_EQ(lines.PositionOf(9), (Position{3, 1}));
  EXPECT_EQ(lines.LineRange(1), (Range{0, 5}));
}

TEST(ApplyEdits, TakesAnyOrderAndRefusesOverlap) {
  const Source source("abcd");
  EXPECT_EQ(ApplyEdits(
                source,
                {{{2, 4}, "X"}, TextEdit::Insert(2, "1"), TextEdit::Insert(2, "2"), TextEdit::Delete({0, 1})})
                .text(),
            "b12X");
  EXPECT_THROW(std::ignore = ApplyEdits(source, {{{0, 2}, ""}, {{1, 3}, ""}}), std::invalid_argument);
  EXPECT_THROW(std::ignore = ApplyEdits(source, {{{3, 5}, ""}}), std::invalid_argument);
}

TEST(Unicode, IsThatOfVersion15) {
  EXPECT_TRUE(IsLetter(0x31350));   // New in 15.0.
  EXPECT_FALSE(IsLetter(0x2EBF0));  // New in 15.1.
  EXPECT_FALSE(IsLetter(0x0301));
  EXPECT_TRUE(IsDigit(0x0663));
  EXPECT_FALSE(FirstCharacter("\xED\xA0\x80").valid);
  EXPECT_FALSE(FirstCharacter("\xC0\xAF").valid);
  EXPECT_EQ(CountCodePoints("12345678名é"), 10U);
}

TEST(Render, MarksByDisplayWidth) {
  EXPECT_EQ(RenderOne("\t名e\u0301 = 前x", {10, 13}),
            "f:1:11: error[syntax/unexpected]: m\n"
            "   1 |     名e\u0301 = 前x\n"
            "     |           ^^\n");
}

TEST(Render, EscapesWhatWouldControlATerminal) {
  EXPECT_THAT(RenderOne("a\x1B[2J\xE2\x80\xAE\xFF", {0, 1}), testing::HasSubstr(R"(a\u{1b}[2J\u{202e}\xff)"));
}

TEST(Render, ShortensALongLine) {
  const std::string rendered = RenderOne(test::Repeat("é", 50'000), {50'000, 50'002});
  EXPECT_LT(rendered.size(), 400U);
  EXPECT_THAT(rendered, testing::HasSubstr("| ...é"));
}

TEST(Quoting, JsonStaysJson) {
  std::string out;
  AppendJsonString("\"\\\n\x01é\xFF", out);
  EXPECT_EQ(out, "\"\\\"\\\\\\n\\u0001é\uFFFD\"");
}

TEST(Suggest, FindsSlipsButNotStrangers) {
  constexpr std::string_view kNames[] = {"indent", "line-ending", "exclude"};
  EXPECT_EQ(NearestName("indnet", kNames), "indent");
  EXPECT_EQ(NearestName("Line_Endings", kNames), "line-ending");
  EXPECT_EQ(NearestName("indentation", kNames), "indent");
  EXPECT_EQ(NearestName("width", kNames), std::nullopt);
}

}  // namespace
}  // namespace oxbow::syntax
