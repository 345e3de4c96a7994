#include "eval/regex/regex.h"

#include <gtest/gtest.h>

#include "eval/regex/regex_syntax.h"
#include "tests/eval/formats/support.h"

namespace oxbow::eval {
namespace {

std::string Without(std::string_view pattern, std::string_view text) {
  Budget budget;
  return Regex(pattern).ReplaceAll(text, "", budget);
}

TEST(RegexTest, KnowsGosNamesForClasses) {
  const std::string_view text = "aÉǅあ1 \u0378\U00011F04";  // The last two are unassigned, and Kawi.
  const Example examples[] = {
      {R"(\p{Letter}|\p{Kawi})", "1 \u0378"},
      {R"(\p{uppercase letter}|\p{HIRAGANA}|\p{digit}|\p{Unassigned})", "aǅ \U00011F04"},
      {R"(\P{LC})", "aÉǅ"},
      {R"([\p{^ASCII}a])", "1 "},
      {R"([^\P{Other}])", "aÉǅあ1 \U00011F04"},
      {R"(\p{Assigned})", "\u0378"},
  };
  for (const auto& [pattern, left] : examples) EXPECT_EQ(Without(pattern, text), left) << pattern;
  EXPECT_EQ(Without(R"(\pl)", "a1"), "1");
}

TEST(RegexTest, RefusesWhatGoDoes) {
  for (const char* pattern :
       {R"(\p{Foo})", R"([\p{Grek}])", R"(\p{L)", R"(\p{})", R"(\p)", R"([!-\p{LC}])", R"(\C)", "(?<é>a)",
        "(?<=a)", "a{1001}", "up|(a", "a)|(b", "up|*", "a.**", "(+a)"}) {
    EXPECT_TRUE(FindRegexFlaw(pattern)) << pattern;
    EXPECT_TRUE(
        Fails(syntax::Code::kArgument, [&] { return Regex(pattern); }, "is not a regular expression"));
  }
  for (const char* pattern : {R"(\Q\p{Foo}\C)", R"(\\p{Foo})", "[(?<]", "(?<a>b)(?P<a>c)", "up|a_(b|).*|()"})
    EXPECT_FALSE(FindRegexFlaw(pattern)) << pattern;
}

TEST(RegexTest, RepeatsALargeClass) { EXPECT_EQ(Without(R"(^[\pL\pN]{1,500})", Repeat("é", 502)), "éé"); }

TEST(RegexTest, PaysForWhatItReadsAgainAndForNothingElse) {
  const std::string text = Repeat("a", 30'000);
  for (const char* pattern : {"a*b|a", R"((?:\Qa\E[a]\x61)+\bb|.)", "(?i)A(?:.*?$b)?"})
    EXPECT_TRUE(Fails(syntax::Code::kValueLimit, [&] { return Without(pattern, text); })) << pattern;
  for (const char* pattern : {"a", "a|a*b", "b*a", "a{2}b|a"})
    EXPECT_EQ(Without(pattern, text), "") << pattern;
  EXPECT_EQ(Without("<.*>|\\s", Repeat("<a>" + Repeat("b", 1000) + "\n", 2000)).size(), 2'000'000);
}

}  // namespace
}  // namespace oxbow::eval
