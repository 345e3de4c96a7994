#include "eval/json/json_path.h"

#include <gtest/gtest.h>

#include "eval/json/json.h"
#include "tests/eval/formats/support.h"

namespace oxbow::eval {
namespace {

using syntax::Code;

std::string Query(std::string_view json, std::string_view path) {
  return ToJson(QueryJsonPath(ParseJson(json, JsonNumbers::kExactIntegers), path));
}

void ExpectAll(std::string_view json, std::initializer_list<Example> examples) {
  for (const auto& [path, expected] : examples) EXPECT_EQ(Query(json, path), expected) << path;
}

// Each input is a condition, and each expectation lists the ids that meet it.
void ExpectIds(std::initializer_list<Example> examples) {
  constexpr std::string_view kRows =
      R"([{"id":0,"v":3}, {"id":1,"v":"oak"}, {"id":2,"v":null}, {"id":3}, {"id":4,"v":[5,6]}, {"id":5,"v":""}])";
  for (const auto& [condition, expected] : examples) {
    EXPECT_EQ(Query(kRows, "$[?(" + std::string(condition) + ")].id"), expected) << condition;
  }
}

TEST(JsonPathTest, SelectsMembers) {
  ExpectAll(R"({"z":[1,2],"it's":3})", {{"", "[]"},
                                        {"z[-2]", "[1]"},
                                        {"$.*", "[[1,2],3]"},
                                        {R"($['it\'s', "z", 0])", "[3,[1,2]]"},
                                        {"$.z[1,1,7]", "[2,2]"},
                                        {"$.z[-99999999999999999999]", "[]"}});
}

TEST(JsonPathTest, Slices) {
  ExpectAll("[0,1,2,3]", {{"$[-3:-1]", "[1,2]"},
                          {"$[::3]", "[0,3]"},
                          {"$[3:-9:-2]", "[3,1]"},
                          {"$[::-1]", "[]"},
                          {"$[::0]", "[]"},
                          {"$[1::9223372036854775807]", "[1]"}});
}

TEST(JsonPathTest, DescendsDeepestFirst) {
  ExpectAll("[1,[2,[3]],[4]]", {{"$..[0]", "[3,2,4,1]"}, {"$[1]..", "[2,[3],3,[2,[3]]]"}});
}

TEST(JsonPathTest, Compares) {
  ExpectIds({{"@.v == 3.0", "[0]"},
             {"@.v == null", "[2]"},
             {"@.v == Nothing", "[3]"},
             {"@.v != 3", "[1,2,3,4,5]"},
             {"@.v < 'p'", "[1,5]"},
             {"@.v[*] > 5", "[4]"},
             {"@.id == $[0].v", "[3]"},
             {"@.v in ['oak', 3]", "[0,1]"},
             {"6 in @.v", "[4]"}});
}

TEST(JsonPathTest, TestsPresenceAndSize) {
  ExpectIds({{"@.v", "[0,1,2,4,5]"},
             {"!@.v", "[3]"},
             {"@.v has false", "[3]"},
             {"@.v empty true", "[5]"},
             {"length(@.v) == 3", "[1]"},
             {"count(@.v.*) == 2", "[4]"},
             {"@.v[?(@ == 5)]", "[4]"}});
}

TEST(JsonPathTest, GroupsAsTheDialectDoes) {
  ExpectIds({{"1 + @.id * 2 == 5", "[2]"},
             {"(@.id - 1) / 2 == 1", "[3,4]"},
             {"@.id / 0 == 0", "[]"},
             {"@.id == 0 || @.id == 1 && @.id > 0", "[1]"},
             {"!(@.id > 0) && @.id < 3", "[0,3,4,5]"}});
}

TEST(JsonPathTest, MatchesPatterns) {
  ExpectIds({{"@.v =~ /^o/", "[1]"},
             {"search(@.v, 'a')", "[1]"},
             {"match(@.v, 'a')", "[]"},
             {"match(@.v, 'o.+')", "[1]"},
             {"search(@.v, '(')", "[]"}});
}

TEST(JsonPathTest, NamesTheMistakeAndItsPlace) {
  constexpr Example kExamples[] = {{"$.a-b", "column 4: expected `.` or `[`"},
                                   {"$.", "a key or `*`"},
                                   {"$[a]", "a key in quotes"},
                                   {"$['a", "a closing quote"},
                                   {"$[?(@ == )]", "expected a value"},
                                   {"$[?(@ = 1)]", "expected `)`"},
                                   {"$[?(@ =~ /(/)]", "regular expression"}};
  for (const Example& example : kExamples) {
    EXPECT_TRUE(Fails(Code::kDecode, [&] { Query("[]", example.input); }, example.expected)) << example.input;
  }
}

TEST(JsonPathTest, ALongChainCostsNoStack) {
  EXPECT_EQ(Query("[30000]", "$[?(@ == 0" + Repeat("+1", 30'000) + ")]"), "[30000]");
}

TEST(JsonPathTest, LimitsWorkAndDepth) {
  const std::string nested = Repeat("[", 100) + Repeat("]", 100);
  for (const std::string& path :
       {Repeat("[0,0]", 60), Repeat("..*", 30), Repeat("[?$..", 20) + "x" + Repeat("]", 20),
        "[?" + Repeat("(", 10'000), "[?" + Repeat("!", 10'000), Repeat(".a", 40'000)}) {
    EXPECT_TRUE(Fails(Code::kValueLimit, [&] { Query(nested, path); })) << path.substr(0, 10);
  }
}

}  // namespace
}  // namespace oxbow::eval
