#include "eval/yaml/yaml.h"

#include <gtest/gtest.h>

#include "eval/json/json.h"
#include "tests/eval/formats/support.h"

namespace oxbow::eval {
namespace {

using syntax::Code;

void ExpectYaml(std::initializer_list<Example> examples) {
  for (const auto& [text, expected] : examples) EXPECT_EQ(ToJson(ParseYaml(text)), expected) << text;
}

TEST(YamlTest, ResolvesPlainScalars) {
  ExpectYaml({{"[NULL, TRUE, Yes, '~']", R"([null,true,"Yes","~"])"},
              {"[0, -0b11, 0XfF, 010, 1__0, 09, 1_0.5]", "[0,-3,255,8,10,9,10.5]"},
              {"[_1, ._5, 1e999, -.nan, 1:30, <<]", R"(["_1","._5","1e999","-.nan","1:30","<<"])"}});
  EXPECT_EQ(ParseYaml("09").kind(), Kind::kFloat);
}

TEST(YamlTest, TakesTabsBetweenComments) {
  ExpectYaml({{"é:\n  b: 1\n  # one\n\t# two\n\t\n \t# three\n  c: 2", R"({"é":{"b":1,"c":2}})"},
              {"--- # one\r\n\t# two\r\n- # three\r\n\t# four\r\n  a", R"(["a"])"},
              {"? a\n:\t# one\n  b", R"({"a":"b"})"},
              {"a: |\n  # one\n  \t# two\n# three\n\t# four\nb: 1", R"({"a":"# one\n\t# two\n","b":1})"}});
  for (const char* text :
       {"\t# one\na: 1", "a: 'b' # one\n\t# two", "# one\n\ta: 1", "a: |\n  # one\n\t# two"})
    EXPECT_TRUE(Fails(Code::kDecode, [&] { return ParseYaml(text); })) << text;
}

TEST(YamlTest, NormalisesTimestamps) {
  ExpectYaml({{"2001-2-3", R"("2001-02-03T00:00:00Z")"},
              {"2001-02-03 4:5:6.700", R"("2001-02-03T04:05:06.7Z")"},
              {"2001-02-03t04:05:06-00:00", R"("2001-02-03T04:05:06Z")"},
              {"1900-02-29", R"("1900-02-29")"},
              {"2001-02-03T04:05:06", R"("2001-02-03T04:05:06")"}});
}

TEST(YamlTest, FollowsTags) {
  ExpectYaml({{"[!!str ~, !!bool 'true', !own 5, ! 5, !!binary b2s=]", R"(["~",true,"5",5,"ok"])"}});
  EXPECT_EQ(ParseYaml("!!float 0x10").kind(), Kind::kFloat);
}

TEST(YamlTest, AnAliasTakesTheLatestAnchor) {
  ExpectYaml({{"[&a [&a 1, *a], *a]", "[[1,1],1]"}, {"[&k x, {*k : 1}]", R"(["x",{"x":1}])"}});
}

TEST(YamlTest, OwnKeysWinAndThenTheEarliestMerge) {
  ExpectYaml({{"{<<: [{a: 1, b: 1}, {b: 2, c: 2}], a: 0}", R"({"a":0,"b":1,"c":2})"},
              {"'<<': {a: 1}", R"({"<<":{"a":1}})"}});
}

TEST(YamlTest, ReadsOnlyTheFirstDocument) {
  ExpectYaml({{{}, "null"}, {"---\n", "null"}, {"a\n---\nb: c", R"("a")"}});
}

TEST(YamlTest, NamesTheMistakeAndItsPlace) {
  constexpr Example kExamples[] = {{"k: 1\n'k': 2", "line 2, column 1: the key `k` is already on line 1"},
                                   {"[\u00e9, *b]", "line 1, column 5: no anchor `b`"},
                                   {"&m {k: *m}", "contains itself"},
                                   {"true: 1", "not a string"},
                                   {"[a]: 1", "not a string"},
                                   {"<<: 1", "takes a mapping"},
                                   {"!!bool yes", "`yes` is not a valid `!!bool`"},
                                   {"!!binary '*'", "Base64"},
                                   {"a: 1\nb: \xff", "line 2, column 4"},
                                   {"a: 'b", "quoted scalar"}};
  for (const Example& example : kExamples) {
    EXPECT_TRUE(Fails(Code::kDecode, [&] { ParseYaml(example.input); }, example.expected)) << example.input;
  }
}

TEST(YamlTest, LimitsAliasesDepthAndDirectives) {
  std::string doubling = "- &a0 x\n";
  for (int level = 1; level < 60; ++level) {
    doubling +=
        "- &a" + std::to_string(level) + " [" + Repeat("*a" + std::to_string(level - 1) + ",", 2) + "]\n";
  }
  for (const std::string& text :
       {doubling, Repeat("[", 100'000), Repeat("- ", 100'000),
        Repeat("[", 490) + Repeat("1,", 100'000) + Repeat("]", 490), Repeat("%TAG ! a\n", 1001)}) {
    EXPECT_TRUE(Fails(Code::kValueLimit, [&] { ParseYaml(text); })) << text.substr(0, 10);
  }
}

}  // namespace
}  // namespace oxbow::eval
