#include <gmock/gmock.h>

#include "fuzz/bloblang_syntax_generator.h"
#include "fuzz/properties/parsing.h"
#include "fuzz/properties/printing.h"
#include "syntax/bloblang/parse.h"
#include "syntax/bloblang/views.h"
#include "syntax/dump.h"
#include "syntax/limits.h"
#include "syntax/render.h"
#include "tests/support/cases.h"

namespace oxbow::syntax::bloblang {
namespace {

using test::Repeat;
using testing::HasSubstr;

constexpr Language kBloblang = Language::kBloblang;

Diagnostics MistakesIn(std::string_view mapping) {
  Diagnostics mistakes;
  std::ignore = Parse(Source(mapping), mistakes);
  return mistakes;
}

// The codes' names, with a space between them.
std::string CodesIn(std::string_view mapping) {
  std::string names;
  for (const Diagnostic& mistake : MistakesIn(mapping))
    names.append(names.empty() ? "" : " ").append(NameOf(mistake.code));
  return names;
}

using MappingTreeFile = testing::TestWithParam<test::FileCase>;

TEST_P(MappingTreeFile, HasTheExpectedOutline) {
  Diagnostics ignored;
  test::Sections sections;
  DumpOutline(Parse(Source(GetParam().input), ignored),
              [&](std::string_view piece) { sections["tree"] += piece; });
  test::ExpectSections(GetParam(), sections);
}
INSTANTIATE_TEST_SUITE_P(Bloblang, MappingTreeFile, testing::ValuesIn(test::LoadCases("bloblang-tree")),
                         test::CaseName);

using MappingMistakeFile = testing::TestWithParam<test::FileCase>;

TEST_P(MappingMistakeFile, GivesOneDiagnosticWhoseFixMendsIt) {
  const Source mapping(GetParam().input);
  properties::CheckParsing(mapping.text(), kBloblang);
  const Diagnostics mistakes = MistakesIn(mapping.text());
  test::Sections sections = {{"diagnostics", Render(mistakes, "mapping.blobl", mapping)}};
  ASSERT_EQ(mistakes.size(), 1U) << sections["diagnostics"];
  if (const std::vector<TextEdit>& fix = mistakes.front().fix; !fix.empty()) {
    EXPECT_EQ(CodesIn(sections["fixed"] = ApplyEdits(mapping, fix).text()), "");
  }
  test::ExpectSections(GetParam(), sections);
}
INSTANTIATE_TEST_SUITE_P(Bloblang, MappingMistakeFile,
                         testing::ValuesIn(test::LoadCases("bloblang-mistakes")), test::CaseName);

// Benthos gives the same verdict on each of these.
TEST(BloblangGrammar, AcceptsTheOddButValid) {
  for (const char* mapping : {"if = 1",
                              "from = 1",
                              "meta.a = 1",
                              "meta a= 1",
                              "meta  = {}",
                              "1.5 = 3",
                              "let",
                              "meta + 1",
                              "if true { }",
                              "if true { 1 }.string()",
                              "if true { {\"a\":1} } else { 2 }",
                              "if true { root = 1 }\nelse = 1",
                              "root = if.a",
                              "root = - -1",
                              "root = !-1",
                              "root = -!true",
                              "root = 1<-2",
                              "root = this.1.5",
                              "root = 1a -> 2",
                              "root = @.b",
                              "root = match 1 {}",
                              "root = match {\"a\":1} { _foo => 1 , }",
                              "root = match match { _ => 1 } { _ => 2}",
                              "root = 99999999999999999999.5",
                              R"(root."" = """""")",
                              "map a { if true { meta a = 1 } }",
                              "root = [1 #c\n]"}) {
    EXPECT_EQ(CodesIn(mapping), "") << mapping;
  }
}

TEST(BloblangGrammar, RefusesTheNearlyValid) {
  for (const char* mapping : {"let = 1",
                              "map + 1",
                              "meta= 1",
                              "let a= 1",
                              "root = if + 1",
                              "root = [match ]",
                              "root = - - 1",
                              "root = 1abc",
                              "root = --9223372036854775808",
                              "root = match\n{ _ => 1 }",
                              "root = match { , }",
                              "root = [1 #c\n,2]",
                              R"(root = {"""a""": 1})",
                              R"(root = $"a")",
                              R"(root = this."a"())",
                              R"(root = "\400")",
                              R"(root = "\'")",
                              "root = a-> 1",
                              "root = true_()",
                              "if true { root = 1 } else { 2 }",
                              "if true { a }\nroot = 1"}) {
    EXPECT_NE(CodesIn(mapping), "") << mapping;
  }
}

TEST(BloblangGrammar, NamesAWrongEncodingOnce) {
  using namespace std::string_literals;
  const std::pair<std::string, const char*> cases[] = {
      {"\xFF\xFEr\0o\0o\0t\0"s, "UTF-16"},
      {Repeat("# caf\xE9\nroot = \x93x\x94\n", 100), "Latin-1"},
      {"\xEF\xBB\xBFroot = 1\n", "byte order mark"},
      {"# note\rroot = 1\r", "carriage return"},
      {"root.a = 1 # note\rroot.b = 2\r", "carriage return"},
      {"root.a = 1\nroot.b = 2\rroot.c = 3\n", "carriage return"},
  };
  for (const auto& [mapping, cause] : cases) {
    const Diagnostics mistakes = MistakesIn(mapping);
    ASSERT_EQ(mistakes.size(), 1U) << mapping;
    EXPECT_THAT(mistakes.front().message, HasSubstr(cause));
  }
}

TEST(BloblangGrammar, ReportsEachOfSeveralMistakes) {
  EXPECT_EQ(CodesIn("root.a=1\nroot.b = {\n  \"x\": a[0],\n  \"y\": 'z',\n}\nroot.c = (1\nroot.d = 1;\n"),
            "syntax/spacing syntax/operator syntax/quotes syntax/unclosed-bracket syntax/separator");
  const Diagnostics mistakes = MistakesIn(Repeat("root.a=1\nroot.b: 2\n", 1000));
  EXPECT_EQ(mistakes.size(), kMaxDiagnostics);
  EXPECT_TRUE(mistakes.overflowed());
}

TEST(BloblangGrammar, NestingOfEachKindStopsAt500) {
  const std::pair<const char*, const char*> kinds[] = {
      {"[", "]"},    {"a.(", ")"},      {"{k: ", "}"},     {"f(", ")"},
      {"x -> ", ""}, {"if a { ", " }"}, {"if ", " { 1 }"}, {"match { _ => ", " }"}};
  for (const auto& [opener, closer] : kinds) {
    EXPECT_EQ(CodesIn("root = " + Repeat(opener, 500) + "1" + Repeat(closer, 500)), "") << opener;
    EXPECT_EQ(CodesIn("root = " + Repeat(opener, 501) + "1" + Repeat(closer, 501)), "limit/nesting")
        << opener;
  }
  EXPECT_EQ(CodesIn(Repeat("if a {\n", 20'000)), "limit/nesting");
}

TEST(BloblangViews, DecodeNamesAndStrings) {
  Diagnostics diagnostics;
  const Tree tree = Parse(Source(R"(root."a.\x41".0 = f("\u00e9\n", """\n""", --1))"), diagnostics);
  const Assignment assignment(tree.root().first_child());
  const Path path(assignment.path());
  std::vector<std::string> texts;
  for (TokenRef segment = path.first_segment(); segment; segment = path.SegmentAfter(segment))
    texts.push_back(Decode(segment));
  for (const NodeRef argument : Call(assignment.value()).arguments()) {
    if (const auto literal = Cast<Literal>(argument)) texts.push_back(Decode(literal->token()));
    if (const auto unary = Cast<Unary>(argument))
      texts.emplace_back(Literal(unary->operand()).is_negative() ? "negative" : "");
  }
  EXPECT_THAT(texts, testing::ElementsAre("root", "a.A", "0", "é\n", "\\n", "negative"));
}

TEST(BloblangProperty, GeneratedMappingsAreValidAndFormatSoundly) {
  for (std::uint32_t seed = 0; seed < 600; ++seed) {
    const std::string bytes = fuzz::SeededBytes(seed, 20 + seed % 300);
    fuzz::Choices choices(bytes);
    const std::string mapping = fuzz::GenerateBloblangSyntax(choices);
    ASSERT_EQ(CodesIn(mapping), "") << mapping;
    ASSERT_NO_THROW(properties::CheckPrinting(mapping, seed, kBloblang)) << mapping;
    fuzz::Choices slips(bytes);
    const std::string damaged = fuzz::DamageBloblang(mapping, slips);
    ASSERT_NO_THROW(properties::CheckParsing(damaged, kBloblang)) << damaged;
  }
}

}  // namespace
}  // namespace oxbow::syntax::bloblang
