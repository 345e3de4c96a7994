#include "printer/format.h"

#include <gmock/gmock.h>

#include "fuzz/properties/parsing.h"
#include "fuzz/properties/printing.h"
#include "printer/alloy/equivalence.h"
#include "printer/proof.h"
#include "syntax/render.h"
#include "tests/support/cases.h"

namespace oxbow::printer {
namespace {

using syntax::Language;
using syntax::Source;
using test::Repeat;
using testing::HasSubstr;

// The output, or the rendered errors.
std::string Formatted(std::string_view text, const Options& options = {}) {
  const Source source(text);
  syntax::Diagnostics diagnostics;
  const std::optional<Source> output = Format(source, options, diagnostics);
  return output ? std::string(output->text()) : Render(diagnostics, "file", source);
}

using FormatFile = testing::TestWithParam<test::FileCase>;

TEST_P(FormatFile, MatchesAndIsLosslessEquivalentAndStable) {
  const std::string& input = GetParam().input;
  const bool is_mapping = GetParam().file.find("/bloblang-format/") != std::string::npos;
  const Language language = is_mapping ? Language::kBloblang : Language::kAlloy;
  EXPECT_EQ(Formatted(input, {.language = language}), GetParam().sections.at("formatted"));
  properties::CheckParsing(input, language);
  for (std::size_t variant = 0; variant < 30; variant += 4)
    properties::CheckPrinting(input, variant, language);
}
INSTANTIATE_TEST_SUITE_P(Alloy, FormatFile, testing::ValuesIn(test::LoadCases("format")), test::CaseName);
INSTANTIATE_TEST_SUITE_P(Bloblang, FormatFile, testing::ValuesIn(test::LoadCases("bloblang-format")),
                         test::CaseName);

TEST(Comments, LoseEachCarriageReturnButOneThatKeepsThemOpen) {
  EXPECT_EQ(Formatted("/* a\rb *\r */\n"), "/* ab * */\n");
  EXPECT_EQ(Formatted("/* *\r\r/ */\n"), "/* *\r/ */\n");
  EXPECT_EQ(Formatted("/**\r/ */\n"), "/**\r/ */\n");
  EXPECT_EQ(Formatted("/*\r/ */\n"), "/*/ */\n");
  EXPECT_EQ(Formatted("// *\r/\n"), "// */\n");
}

TEST(Options, SpacesIndentCodeButNotStringsOrComments) {
  EXPECT_EQ(Formatted("a {\nb {\nx=`\n\ty`\n/*\n\tz */\n}\n}", {.indent = 3}),
            "a {\n   b {\n      x = `\n\ty`\n      /*\n\tz */\n   }\n}\n");
}

TEST(Options, CrlfEndsLinesOfCodeAndCommentsButNotOfStrings) {
  const Options crlf{.line_ending = LineEnding::kCrlf};
  EXPECT_EQ(Formatted("a=`x\ny`\n\n/* c\n*/\nb=1 // d\n", crlf),
            "a = `x\ny`\r\n\r\n/* c\r\n*/\r\nb = 1 // d\r\n");
}

TEST(Options, KeepFollowsTheFirstLine) {
  const Options keep{.line_ending = LineEnding::kKeep};
  EXPECT_EQ(Formatted("a=1\r\nb=2\n", keep), "a = 1\r\nb = 2\r\n");
  EXPECT_EQ(Formatted("a=1\nb=2\r\n", keep), "a = 1\nb = 2\n");
  EXPECT_EQ(Formatted("a=`x\ny`\r\n", keep), "a = `x\ny`\r\n");
}

TEST(Repairs, AreNotMadeWhenStrictOrWhenUncertain) {
  EXPECT_THAT(Formatted("a = [\n1\n]", {.repair = false}), HasSubstr("syntax/missing-comma"));
  EXPECT_THAT(Formatted(R"(a = "\'")", {.repair = false}), HasSubstr("syntax/escape"));
  EXPECT_THAT(Formatted("a = [\nb\n-c,\n]"), HasSubstr("syntax/missing-comma"));
  EXPECT_THAT(Formatted(R"(a = "\'\d")"), HasSubstr("syntax/escape"));
  EXPECT_THAT(Formatted("a = (1\n)"), HasSubstr("syntax/line-break"));
}

TEST(Repairs, AreNotLimitedLikeDiagnostics) {
  EXPECT_EQ(Formatted(Repeat("a = [\n1\n]\n", 200)), Repeat("a = [\n\t1,\n]\n", 200));
}

TEST(Limits, LongChainsCostNoStack) {
  EXPECT_TRUE(Formatted("a=1" + Repeat("+1", 1'000'000)) == "a = 1" + Repeat(" + 1", 1'000'000) + "\n");
  for (const std::string& value :
       {"x" + Repeat(" ^ x", 200'000), Repeat("-!", 200'000) + "x", "x" + Repeat(".y[0](z)", 100'000)}) {
    EXPECT_TRUE(Formatted("a=" + value) == "a = " + value + "\n");
  }
}

TEST(Limits, ACommentThatCreepsAlongAChainGoesToItsEndAtOnce) {
  EXPECT_TRUE(Formatted("a = b/**/" + Repeat(".c", 10'000)) == "a = b" + Repeat(".c", 10'000) + " /**/\n");
}

TEST(Limits, AlignmentCannotBlowUpTheOutput) {
  EXPECT_THAT(Formatted(Repeat("x", 100'000) + " = 1\n" + Repeat("a = 1\n", 100'000)),
              HasSubstr("limit/size"));
}

TEST(Sections, ErrorsInALargeFileHaveItsOwnLines) {
  EXPECT_THAT(Formatted(Repeat("a {\n}\n\n", 10'000) + "b: 1\n"), HasSubstr("file:30001:2:"));
}

TEST(Sections, AreNotCutInsideAStringOrAnUntouchedRegion) {
  const std::string filler = Repeat("}\n\n\nb  {\n", 10'000);
  for (const std::string& text : {"a = `\n" + filler + "`\n", "// oxbow:fmt off\na {\n" + filler + "}\n"}) {
    EXPECT_TRUE(Formatted(text) == text);
  }
}

TEST(Sections, ThatWereCutInsideABlockAreJoinedAgain) {
  const std::string text = Repeat("a {\n" + Repeat("b {\n}\n\n", 5) + "c = 1\n}\n\n", 40) + "z = 1\n";
  const PiecewiseText pieces{text.size(), [&](std::size_t offset, std::size_t count) {
                               return std::string_view(text).substr(offset, count);
                             }};
  EXPECT_EQ(CheckFormatInPieces(pieces, {.section_size = 100}), Verdict::kWouldChange);
  EXPECT_EQ(Formatted(text, {.section_size = 100}), Formatted(text));
}

TEST(Comparison, SeesPaddingThatIsOnTheWrongLine) {
  const auto is_formatted = [](std::string_view text) {
    return IsFormatted(ParseCleanly(Source(text)).value(), {});
  };
  EXPECT_TRUE(is_formatted("a   = 1\nbc  = 2\ndef = 3\n"));
  for (const char* text :
       {"a  = 1\nbc   = 2\ndef = 3\n", "a    = 1\nbc  = 2\ndef = 3\n", "a  = 1\n", "a = 1", "a = 1\n\n",
        "a {\n\t\tb  = 1\n\tc  = 2\n\tde = 3\n}\n", "a {\n\t\tb = 1\n\tde = 3\n}\n", "a = 1\r\n"}) {
    EXPECT_FALSE(is_formatted(text)) << text;
  }
}

TEST(Proof, AllowsOnlyWhatFormattingMayChange) {
  const auto same = [](std::string_view before, std::string_view after) {
    return alloy::SameTokensAndComments(ParseCleanly(Source(before)).value(),
                                        ParseCleanly(Source(after)).value());
  };
  EXPECT_TRUE(same("a={`k`=[1,],} /*x\r\n*/", "a = {\"k\" = [1]} /*x\n*/"));
  EXPECT_FALSE(same("a = `k`", "a = \"k\""));
  EXPECT_FALSE(same("a = \"x\ty\"", "a = \"x y\""));
  EXPECT_FALSE(same("a = `x\r\n`", "a = `x\n`"));
  EXPECT_FALSE(same("a = [b, -c]", "a = [b -c]"));
  EXPECT_FALSE(same("a = 1 // c", "a = 1"));
  EXPECT_FALSE(same("a = 1 // c ", "a = 1 // c"));
  EXPECT_FALSE(same("a \"\" { }", "a { }"));
  EXPECT_FALSE(same("a = " + Repeat("x", 40), "a = " + Repeat("x", 39) + "y"));
}

TEST(Proof, AMappingMustKeepItsTree) {
  const auto same = [](std::string_view before, std::string_view after) {
    return Prove(ParseCleanly(Source(before), Language::kBloblang).value(), Source(after),
                 Language::kBloblang)
        .has_value();
  };
  EXPECT_TRUE(same("root  = [ 1,] # c \r\n", "root = [1,] # c\n"));
  EXPECT_FALSE(same("root = [1,]", "root = [1]"));
  EXPECT_FALSE(same("root = 1. 5", "root = 1.5"));
  EXPECT_FALSE(same("root = [if+1]", "root = [if + 1]"));
  EXPECT_FALSE(same("root = [ # c\n1]", "root = [1] # c\n"));
  EXPECT_FALSE(same("meta a = @\nb = 1", "meta a = @b = 1"));
}

TEST(Mappings, FollowTheOptions) {
  constexpr Language kBloblang = Language::kBloblang;
  const std::string_view mapping = "root = [\"\"\"a\n b\"\"\", # c\r\n1]";
  EXPECT_EQ(Formatted(mapping, {.language = kBloblang, .indent = kIndentWithTabs}),
            "root = [\n\t\"\"\"a\n b\"\"\", # c\n\t1\n]\n");
  EXPECT_EQ(Formatted(mapping, {.language = kBloblang, .indent = 1, .line_ending = LineEnding::kKeep}),
            "root = [\r\n \"\"\"a\n b\"\"\", # c\r\n 1\r\n]\r\n");
  EXPECT_EQ(Formatted("\xEF\xBB\xBFroot = 1 # c", {.language = kBloblang}), "root = 1 # c\n");
  EXPECT_THAT(Formatted("\xEF\xBB\xBFroot = 1", {.language = kBloblang, .repair = false}),
              HasSubstr("syntax/encoding"));
  EXPECT_THAT(Formatted("root = 1 # c", {.language = kBloblang, .repair = false}),
              HasSubstr("syntax/comment"));
}

TEST(Mappings, LongChainsCostNoStack) {
  for (const std::string& value : {"1" + Repeat(" + 1", 50'000), "a" + Repeat(".\n  b(c)", 20'000),
                                   "if a { 1 }" + Repeat(" else if a { 1 }", 20'000)}) {
    EXPECT_TRUE(Formatted("root  = " + value, {.language = Language::kBloblang}) == "root = " + value + "\n");
  }
}

}  // namespace
}  // namespace oxbow::printer
