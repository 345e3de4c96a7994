#include "eval/json/json.h"

#include <gtest/gtest.h>

#include <limits>

#include "tests/eval/formats/support.h"

namespace oxbow::eval {
namespace {

using syntax::Code;

Value Exact(std::string_view text) { return ParseJson(text, JsonNumbers::kExactIntegers); }

TEST(JsonTest, ReadsAndWrites) {
  constexpr Example kExamples[] = {
      {R"( {"z": [1, 2.50, true, null], "a": {}} )", R"({"z":[1,2.5,true,null],"a":{}})"},
      {R"({"k": 1, "j": 2, "k": 3})", R"({"k":3,"j":2})"},
      {R"("\/\b\u0001\u2029<")", R"("/\b\u0001\u2029<")"},
      {R"("\ud83c\udf0a")", "\"\U0001F30A\""},
      {R"("\udf0a\ud83c\u0041")", "\"\uFFFD\uFFFDA\""},
      {"\"\xc3\"", "\"\uFFFD\""},
      {"[18446744073709551615,1e-999]", "[18446744073709551615,0]"}};
  for (const auto& [text, expected] : kExamples) EXPECT_EQ(ToJson(Exact(text)), expected);
}

TEST(JsonTest, CanReadEveryNumberAsAFloat) {
  EXPECT_EQ(ToJson(ParseJson("[9007199254740993, -0]", JsonNumbers::kFloats)), "[9007199254740992,-0]");
}

TEST(JsonTest, NamesTheMistakeAndItsPlace) {
  constexpr Example kExamples[] = {{"", "expected a value, found the end"},
                                   {"[\n\"\u00e9\" 2]", "line 2, column 5: expected `,` or `]`"},
                                   {"{a:1}", "a key in double quotes"},
                                   {"-01", "leading zero"},
                                   {"1.e3", "expected a digit"},
                                   {"2e308", "too large"},
                                   {"\"\n\"", "must be escaped"},
                                   {R"("\u12")", "an escape"},
                                   {"\"a", "a closing"},
                                   {"nullx", "nothing after the value"}};
  for (const Example& example : kExamples) {
    EXPECT_TRUE(Fails(Code::kDecode, [&] { Exact(example.input); }, example.expected)) << example.input;
  }
}

TEST(JsonTest, FollowsTheStyle) {
  const Value value = Value::Object({{"s", Value::Secret("key")},
                                     {"a", Value::String("&\xff")},
                                     {"o", Value::OptionalSecret("open", false)}});
  EXPECT_EQ(ToJson(value), R"json({"s":"(secret)","a":"&\ufffd","o":"open"})json");
  EXPECT_EQ(ToJson(value, {.sort_keys = true, .escape_html = true, .reveal_secrets = true}),
            R"({"a":"\u0026\ufffd","o":"open","s":"key"})");
}

TEST(JsonTest, WritesACapsuleThatActsAsAnObject) {
  EXPECT_EQ(ToJson(Value::Of(Capsule{.name = "Target", .fields = Exact(R"({"a":1})")})), R"({"a":1})");
}

TEST(JsonTest, RefusesWhatItCannotHold) {
  for (const Value& value : {Value::Float(std::numeric_limits<double>::infinity()), Value::Unknown(),
                             Value::Of(Function{.name = "f"}), Value::Of(Capsule{.name = "Receiver"})}) {
    EXPECT_TRUE(Fails(Code::kArgument, [&] { ToJson(Value::Array({value})); }));
  }
}

TEST(JsonTest, LimitsDepth) {
  const std::string deepest = Repeat("[", kMaxDepth) + Repeat("]", kMaxDepth);
  EXPECT_EQ(ToJson(Exact(deepest)), deepest);
  EXPECT_TRUE(Fails(Code::kValueLimit, [] { Exact(Repeat("[{\"a\":", 100'000)); }));
}

}  // namespace
}  // namespace oxbow::eval
