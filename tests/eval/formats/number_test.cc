#include "eval/text/number.h"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>

#include "tests/eval/formats/support.h"

namespace oxbow::eval {
namespace {

TEST(NumberTest, WritesTheShortestDigits) {
  EXPECT_EQ(PlainDecimal(Value::Float(1e23)), "1" + Repeat("0", 23));
  EXPECT_EQ(PlainDecimal(Value::Float(-1.25e-8)), "-0.0000000125");
  EXPECT_EQ(PlainDecimal(Value::Float(12.5)), "12.5");
  EXPECT_EQ(PlainDecimal(Value::Float(-0.0)), "-0");
  EXPECT_EQ(PlainDecimal(Value::Float(std::numeric_limits<double>::infinity())), "+Inf");
  EXPECT_EQ(PlainDecimal(Value::Float(std::nan(""))), "NaN");
}

TEST(NumberTest, EachFormHasItsOwnRangeWithoutExponents) {
  EXPECT_EQ(ShortestDecimal(Value::Float(2e-6)), "0.000002");
  EXPECT_EQ(ShortestDecimal(Value::Float(2e-7)), "2e-7");
  EXPECT_EQ(ShortestDecimal(Value::Float(2e21)), "2e+21");
  EXPECT_EQ(GeneralDecimal(Value::Float(999999)), "999999");
  EXPECT_EQ(GeneralDecimal(Value::Float(1e6)), "1e+06");
  EXPECT_EQ(GeneralDecimal(Value::Int(1000000)), "1000000");
}

TEST(NumberTest, ReadsIntegersWhileTheyFit) {
  EXPECT_EQ(ParseDecimal("+012")->as_int(), 12);
  EXPECT_EQ(ParseDecimal("-9223372036854775808")->kind(), Kind::kInt);
  EXPECT_EQ(ParseDecimal("-9223372036854775809")->kind(), Kind::kFloat);
  EXPECT_EQ(ParseDecimal("18446744073709551615")->kind(), Kind::kUint);
  EXPECT_EQ(ParseDecimal("18446744073709551616")->kind(), Kind::kFloat);
  EXPECT_EQ(ParseDecimal("4.")->kind(), Kind::kFloat);
}

TEST(NumberTest, TellsOverflowFromUnderflow) {
  EXPECT_EQ(PlainDecimal(*ParseDecimal("-1e400")), "-Inf");
  EXPECT_EQ(PlainDecimal(*ParseDecimal("0.1e+99999999999999999999")), "+Inf");
  EXPECT_EQ(PlainDecimal(*ParseDecimal(Repeat("9", 400) + "e-5")), "+Inf");
  EXPECT_EQ(PlainDecimal(*ParseDecimal("1e-400")), "0");
  EXPECT_EQ(PlainDecimal(*ParseDecimal("." + Repeat("0", 400) + "1e5")), "0");
  EXPECT_EQ(ParseDecimal("5e-324")->as_double(), std::numeric_limits<double>::denorm_min());
}

TEST(NumberTest, RefusesAnythingElse) {
  for (const std::string_view text : {"", "-", ".", "+-1", "1e", " 1", "1 ", "inf", "nan", "0x1", "1_0"}) {
    EXPECT_FALSE(ParseDecimal(text)) << text;
  }
}

}  // namespace
}  // namespace oxbow::eval
