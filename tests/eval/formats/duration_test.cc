#include "eval/time/duration.h"

#include <gtest/gtest.h>

#include "tests/eval/formats/support.h"

namespace oxbow::eval {
namespace {

using syntax::Code;

TEST(DurationTest, ReadsAndWritesTheCanonicalText) {
  constexpr Example kExamples[] = {{"-0", "0s"},
                                   {"+75m", "1h15m0s"},
                                   {".25s", "250ms"},
                                   {"1.s", "1s"},
                                   {"2\u03bcs1ns", "2.001\u00b5s"},
                                   {"1.9ns", "1ns"},
                                   {"1s1h", "1h0m1s"},
                                   {"0.3333333333333333333333h", "20m0s"},
                                   {"-9223372036854775808ns", "-2562047h47m16.854775808s"}};
  for (const auto& [text, expected] : kExamples) {
    EXPECT_EQ(FormatDuration(ParseDuration(text).nanoseconds), expected) << text;
  }
}

TEST(DurationTest, NotesDays) {
  EXPECT_EQ(ParseDuration("2d1h").nanoseconds, ParseDuration("49h").nanoseconds);
  EXPECT_TRUE(ParseDuration("2d1h").uses_days);
  EXPECT_FALSE(ParseDuration("49h").uses_days);
}

TEST(DurationTest, NamesTheMistake) {
  constexpr Example kExamples[] = {
      {"", "a number is missing"}, {".s", "a number is missing"},          {"1m5", "has no unit"},
      {"3y", "no unit `y`"},       {"9223372036854775808ns", "292 years"}, {"2000000h2000000h", "292 years"}};
  for (const Example& example : kExamples) {
    EXPECT_TRUE(Fails(
        Code::kDuration, [&] { ParseDuration(example.input); }, example.expected))
        << example.input;
  }
}

}  // namespace
}  // namespace oxbow::eval
