// One test for each sentence of Bloblang's arithmetic guide, in its order.
#include <gtest/gtest.h>

#include "syntax/compose.h"
#include "tests/eval/bloblang/support.h"

namespace oxbow::eval::bloblang {
namespace {

constexpr std::string_view kGuideMessage =
    R"({"seven":7,"two":2,"half":0.5,"text":"ab","yes":true,"no":false,"none":null,"list":[1],"map":{"a":1},)"
    R"("least":-9223372036854775808,"unsigned":18446744073709551615})";
constexpr std::string_view kRecovered = R"("recovered")";
constexpr std::string_view kNonNumbers[] = {"text", "yes", "none", "list", "map"};

std::string Under(Operators operators, std::string_view expression) {
  TestWorld world;
  world.operators = operators;
  return RunMapping(Compose("root = ({}).catch({})", expression, kRecovered), kGuideMessage, world);
}

// The guide and the reference agree.
void ExpectAlways(std::string_view expression, std::string_view result) {
  EXPECT_EQ(Under(Operators::kStrict, expression), result) << expression;
  EXPECT_EQ(Under(Operators::kReference, expression), result) << expression;
}

void ExpectOnlyIfStrict(std::string_view expression, std::string_view strictly, std::string_view otherwise) {
  EXPECT_EQ(Under(Operators::kStrict, expression), strictly) << expression;
  EXPECT_EQ(Under(Operators::kReference, expression), otherwise) << expression;
}

// An integer wraps past the largest one, where a float goes on growing.
void ExpectInteger(std::string_view expression, bool is_integer) {
  ExpectAlways(Compose("({}) * 0 + 9223372036854775807 + 1 < 0", expression), is_integer ? "true" : "false");
}

TEST(ArithmeticGuide, AllThirteenOperatorsExist) {
  ExpectAlways("[!no, 7 > 2, 7 >= 7, 7 == 7, 7 < 2, 7 <= 2, yes && no, yes || no]",
               "[true,true,true,true,false,false,false,true]");
  ExpectAlways("[7 + 2, 7 - 2, 7 * 2, 7 / 2, 7 % 2]", "[9,5,14,3.5,1]");
}

TEST(ArithmeticGuide, WhatAnOperatorDoesDependsOnItsOperandsTypes) {
  ExpectAlways(R"([1 + 2, "1" + "2"])", R"([3,"12"])");
  ExpectAlways("yes + yes", kRecovered);
}

TEST(ArithmeticGuide, MathTakesNumbersAndPlusAlsoTakesTwoStrings) {
  ExpectAlways("[seven + two, seven - two, seven * two, seven / two, seven % two]", "[9,5,14,3.5,1]");
  ExpectAlways("text + text", R"("abab")");
  ExpectOnlyIfStrict("1.int8() + 1", "2", kRecovered);
}

TEST(ArithmeticGuide, MathOnAnythingElseIsARecoverableError) {
  for (const std::string_view sign : {"+", "-", "*", "/", "%"}) {
    for (const std::string_view other : kNonNumbers) {
      ExpectAlways(Compose("seven {} {}", sign, other), kRecovered);
      ExpectAlways(Compose("{} {} seven", other, sign), kRecovered);
    }
    if (sign != "+") ExpectAlways(Compose("text {} text", sign), kRecovered);
  }
  ExpectOnlyIfStrict(R"(1 + "a")", kRecovered,
                     "error[type]: `+` needs two numbers or two strings, found a number and a string");
  ExpectOnlyIfStrict("1 / 0", kRecovered, "error[division]: division by zero");
}

TEST(ArithmeticGuide, AResultIsASigned64BitIntegerOrA64BitFloat) {
  ExpectAlways("9223372036854775807 + 1", "-9223372036854775808");
  ExpectAlways("0.1 + 0.2", "0.30000000000000004");
  ExpectInteger("text.length()", true);
  ExpectInteger("timestamp_unix()", true);
  ExpectInteger(R"("7".number())", false);
}

TEST(ArithmeticGuide, InputNumbersMayHaveAnySizeAndSign) {
  ExpectAlways("[least, unsigned]", "[-9223372036854775808,18446744073709551615]");
  ExpectAlways("[least + 1, unsigned + 1]", "[-9223372036854775807,18446744073709552000]");
}

TEST(ArithmeticGuide, IntegersGiveAnIntegerExceptInDivision) {
  for (const std::string_view sum : {"seven + two", "seven - two", "seven * two", "seven % two", "1 + 2 * 3"})
    ExpectInteger(sum, true);
  ExpectInteger("two / two", false);
  ExpectAlways("seven / two", "3.5");
}

TEST(ArithmeticGuide, AnyFloatMakesTheResultAFloat) {
  for (const std::string_view sum :
       {"seven + half", "2.0 - two", "seven * 2.0", "seven / half", "1 + 2 + 3.0"})
    ExpectInteger(sum, false);
  ExpectOnlyIfStrict("7.5 % two", "1.5", "1");
  ExpectOnlyIfStrict("-7.5 % two", "-1.5", "-1");
  ExpectOnlyIfStrict("seven % half", "0", kRecovered);
}

TEST(ArithmeticGuide, CeilFloorAndRoundGiveIntegers) {
  ExpectAlways("[half.ceil(), half.floor(), half.round(), (-2.5).round()]", "[1,0,1,-3]");
  for (const std::string_view rounded : {"half.ceil()", "half.floor()", "half.round()"})
    ExpectInteger(rounded, true);
}

TEST(ArithmeticGuide, NotReversesTheQueryRightAfterIt) {
  ExpectAlways(R"([!yes, !no, !text.contains("a"), !if yes { false }])", "[false,true,false,true]");
  ExpectAlways("!yes && no", "false");
}

TEST(ArithmeticGuide, NotOnAnythingButABoolIsARecoverableError) {
  for (const std::string_view other : {"seven", "0", "text", "none", "list", "map"})
    ExpectAlways(Compose("!{}", other), kRecovered);
}

TEST(ArithmeticGuide, BracketsLetNotReverseAWholeQuery) {
  ExpectAlways("!(this.seven > this.two)", "false");
  ExpectAlways("!this.seven > this.two", kRecovered);
}

TEST(ArithmeticGuide, EqualityTakesEveryType) {
  for (const std::string_view value :
       {"seven", "text", "yes", "none", "list", "map", "text.bytes()", "1.timestamp()"})
    ExpectAlways(Compose("[{0} == {0}, {0} != {0}]", value), "[true,false]");
}

TEST(ArithmeticGuide, EqualValuesMatchInTypeAndValue) {
  ExpectAlways(R"([seven == "7", none == false, 1 == yes, text == "a", list == [2], seven != "7"])",
               "[false,false,false,false,false,true]");
  ExpectOnlyIfStrict("yes == seven", "false", "true");
  ExpectOnlyIfStrict("[yes] == list", "false", "true");
  ExpectOnlyIfStrict("text == text.bytes()", "false", "true");
  ExpectOnlyIfStrict(R"({"x": null} == map)", "false", "true");
  ExpectOnlyIfStrict("match yes { 1 => true, _ => false }", "false", "true");
}

TEST(ArithmeticGuide, CoercionLetsDifferentTypesBeCompared) {
  ExpectAlways(R"([seven.string() == "7", seven == "7".number(), "true".bool() == yes])", "[true,true,true]");
}

TEST(ArithmeticGuide, EqualNumbersNeedNotBeRepresentedAlike) {
  ExpectAlways("[seven == 7.0, 14 / 2 == seven, list == [1.0], 7.uint8() == seven, seven == 7.5]",
               "[true,true,true,true,false]");
}

TEST(ArithmeticGuide, OnlyNumbersAreOrdered) {
  ExpectAlways("[seven > half, seven >= 7.0, half < two, seven <= two]", "[true,true,true,false]");
  ExpectOnlyIfStrict(R"(text < "b")", kRecovered, "true");
  ExpectOnlyIfStrict("2.timestamp() > 1.timestamp()", kRecovered, "true");
}

TEST(ArithmeticGuide, OrderingAnythingElseIsARecoverableError) {
  for (const std::string_view sign : {">", ">=", "<", "<="}) {
    for (const std::string_view other : kNonNumbers) {
      ExpectAlways(Compose("seven {} {}", sign, other), kRecovered);
      ExpectAlways(Compose("{} {} seven", other, sign), kRecovered);
    }
  }
}

TEST(ArithmeticGuide, AndAndOrTakeOnlyBools) {
  ExpectAlways("[yes && yes, yes && no, no && yes, no && no]", "[true,false,false,false]");
  ExpectAlways("[yes || yes, yes || no, no || yes, no || no]", "[true,true,true,false]");
  ExpectOnlyIfStrict("seven && yes", kRecovered, "true");
  ExpectOnlyIfStrict("no || 0", kRecovered, "false");
}

TEST(ArithmeticGuide, AndAndOrOnAnythingElseIsARecoverableError) {
  for (const std::string_view other : {"text", "none", "list", "map"}) {
    for (const std::string_view start : {"yes &&", "no ||"})
      ExpectAlways(Compose("{} {}", start, other), kRecovered);
    for (const std::string_view end : {"&& yes", "|| yes"})
      ExpectAlways(Compose("{} {}", other, end), kRecovered);
  }
  // An operand that is never evaluated is never used.
  ExpectAlways("[no && text, yes || text]", "[false,true]");
}

}  // namespace
}  // namespace oxbow::eval::bloblang
