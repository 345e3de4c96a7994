// Changing a value in place, timestamps, and numbers that keep their spelling.
#include "eval/value.h"

#include <gtest/gtest.h>

#include "eval/failure.h"
#include "eval/json/json.h"
#include "eval/text/number.h"

namespace oxbow::eval {
namespace {

Value FromJson(std::string_view text) { return ParseJson(text, JsonNumbers::kInput); }

TEST(Value, ChangingOneLeavesItsCopiesAndKeepsItsWeightTrue) {
  const Value original = FromJson(R"({"a":[1,"two",3],"b":"text"})");
  Value object = original;
  Value array = object.Exchange("a", {});
  array.Erase(std::size_t{1});
  array.Append(Value::String("four"));
  EXPECT_EQ(ToJson(array.Exchange(std::size_t{0}, Value::String("one"))), "1");
  object.Exchange("list", array);
  object.Erase("b");
  object.Erase("absent");
  EXPECT_EQ(ToJson(original), R"({"a":[1,"two",3],"b":"text"})");
  EXPECT_EQ(ToJson(object), R"({"a":null,"list":["one",3,"four"]})");
  EXPECT_EQ(object.weight(), FromJson(ToJson(object)).weight());
}

TEST(Value, AnObjectFindsItsKeysAsItGrowsAndShrinks) {
  Value object = Value::Object({});
  for (int number = 40; number-- > 0;) object.Exchange(std::to_string(number), Value::Int(number));
  for (int erased = 0; erased < 40; ++erased) {
    object.Erase(std::to_string(erased));
    for (int number = 0; number < 40; ++number) {
      const Value* found = object.Find(std::to_string(number));
      ASSERT_EQ(found != nullptr ? found->as_int() : -1, number > erased ? number : -1);
    }
  }
}

TEST(Value, AChangeOverTheLimitsIsRefused) {
  Value array = Value::Array({Value()});
  EXPECT_THROW(while (true) array.Append(array), Failure);
  EXPECT_THROW(array.Exchange(std::size_t{0}, array), Failure);
  EXPECT_TRUE(array.items().front().Is(Kind::kNull));
}

TEST(InputNumber, KeepsItsSpellingAndHasTheNearestValue) {
  for (const std::string_view spelling :
       {"0", "-0", "-0.0", "1.50", "19.99", "-0.1", "0.000001", "0.0000001", "1e3", "1E+3", "1e999",
        "123456789.01234", "0.30000000000000004", "9007199254740993", "-9223372036854775808",
        "123456789012345678901234567890"}) {
    EXPECT_EQ(ToJson(FromJson(spelling)), spelling);
    EXPECT_EQ(FromJson(spelling).as_double(), ParseDecimal(spelling)->as_double()) << spelling;
  }
  EXPECT_TRUE(FromJson("9223372036854775807").Is(Kind::kInt));
  EXPECT_TRUE(FromJson("9223372036854775808").Is(Kind::kFloat));
}

TEST(Json, IndentsOnRequest) {
  EXPECT_EQ(ToJson(FromJson(R"({"a":[1,{}],"b":[]})"), {.indent = "\t"}),
            "{\n\t\"a\": [\n\t\t1,\n\t\t{}\n\t],\n\t\"b\": []\n}");
}

TEST(Timestamp, ReadsAndWritesRfc3339) {
  for (const std::string_view text :
       {"1970-01-01T00:00:00Z", "0000-01-01T00:00:00.000000001Z", "2020-02-29T23:59:50.37-03:30",
        "1969-12-31T00:00:00+14:00", "9999-12-31T23:59:59.1Z"})
    EXPECT_EQ(ToRfc3339(ParseRfc3339(text).value()), text);
  EXPECT_EQ(ParseRfc3339("2001-09-09T02:46:40+01:00").value().seconds, 1'000'000'000);
  EXPECT_EQ(ToRfc3339(Timestamp::FromUnixNanoseconds(-1)), "1969-12-31T23:59:59.999999999Z");
  EXPECT_EQ(ToRfc3339({.seconds = 999'999'999'999}), "33658-09-27T01:46:39Z");
  for (const std::string_view text :
       {"", "2021-02-29T00:00:00Z", "2020-01-01 00:00:00Z", "2020-01-01T24:00:00Z", "2020-01-01T00:00:00",
        "2020-01-01T00:00:00.Z", "2020-01-01T00:00:00+0100"})
    EXPECT_FALSE(ParseRfc3339(text)) << text;
}

}  // namespace
}  // namespace oxbow::eval
