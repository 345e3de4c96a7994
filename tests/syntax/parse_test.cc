#include "syntax/alloy/parse.h"

#include <gmock/gmock.h>

#include "fuzz/program_generator.h"
#include "fuzz/properties/parsing.h"
#include "syntax/alloy/views.h"
#include "syntax/dump.h"
#include "syntax/limits.h"
#include "syntax/render.h"
#include "tests/support/cases.h"

namespace oxbow::syntax::alloy {
namespace {

using namespace std::string_literals;
using test::FileCase;
using test::Repeat;
using testing::ElementsAre;
using testing::HasSubstr;

Diagnostics Errors(std::string_view text) {
  Diagnostics diagnostics;
  std::ignore = Parse(Source(text), diagnostics);
  return diagnostics;
}

std::vector<Code> Codes(std::string_view text) {
  std::vector<Code> codes;
  for (const Diagnostic& diagnostic : Errors(text)) codes.push_back(diagnostic.code);
  return codes;
}

using TreeFile = testing::TestWithParam<FileCase>;

TEST_P(TreeFile, HasTheExpectedOutline) {
  Diagnostics diagnostics;
  std::string outline;
  DumpOutline(Parse(Source(GetParam().input), diagnostics),
              [&](std::string_view piece) { outline += piece; });
  test::ExpectSections(GetParam(), {{"tree", outline}});
  properties::CheckParsing(GetParam().input);
}
INSTANTIATE_TEST_SUITE_P(Alloy, TreeFile, testing::ValuesIn(test::LoadCases("tree")), test::CaseName);

using MistakeFile = testing::TestWithParam<FileCase>;

TEST_P(MistakeFile, GivesOneDiagnosticThatNamesTheCause) {
  const Source source(GetParam().input);
  const Diagnostics diagnostics = Errors(source.text());
  test::Sections sections = {{"diagnostics", Render(diagnostics, "config.alloy", source)}};
  ASSERT_EQ(diagnostics.size(), GetParam().name == "two separate mistakes" ? 2U : 1U)
      << sections["diagnostics"];
  std::vector<TextEdit> fixes;
  for (const Diagnostic& diagnostic : diagnostics)
    fixes.insert(fixes.end(), diagnostic.fix.begin(), diagnostic.fix.end());
  if (!fixes.empty()) {
    sections["fixed"] = ApplyEdits(source, fixes).text();
    EXPECT_THAT(Codes(sections["fixed"]), ElementsAre()) << sections["fixed"];
  }
  test::ExpectSections(GetParam(), sections);
  properties::CheckParsing(source.text());
}
INSTANTIATE_TEST_SUITE_P(Alloy, MistakeFile, testing::ValuesIn(test::LoadCases("mistakes")), test::CaseName);

TEST(Codes, EachSyntaxExampleDrawsItsCodeAlone) {
  for (const CodeInfo& info : AllCodes()) {
    if (info.name.starts_with("syntax") && info.form == CodeInfo::Form::kAlloy) {
      EXPECT_THAT(Codes(info.example), ElementsAre(info.code)) << info.name;
    }
  }
}

TEST(Parse, AcceptsTheOddButValid) {
  for (const char* text :
       {"", "\xEF\xBB\xBF", "a = 1 /*\n*/ b = 2", "a = b <!--c", "a = 1 .b", "a = 1..b", "a = 1.5.b",
        "a = \"s\"(1)", "a = b/**/*.5", "a = b./* c */d", "a.\nb { }", "a \"\" { }", "a =\n1 +\n2", "名٣ = 1",
        "a\r=\r1\n", "a = \"x\ry\"", "a { b { } }", "a = {\"\" = 1}", "truest = nullable"}) {
    EXPECT_THAT(Codes(text), ElementsAre()) << text;
  }
}

std::string Widen(std::string_view ascii, std::size_t width, bool big_endian) {
  std::string wide;
  for (const char byte : ascii)
    wide += big_endian ? std::string(width - 1, '\0') + byte : byte + std::string(width - 1, '\0');
  return wide;
}

TEST(Parse, NamesAWrongEncodingOnce) {
  const std::string config = Repeat("logging {\r\n  level = \"info\"\r\n}\r\n", 500);
  const std::pair<std::string, const char*> cases[] = {
      {"\xFF\xFE" + Widen(config, 2, false), "UTF-16"},
      {"\xFE\xFF" + Widen(config, 2, true), "UTF-16"},
      {Widen(config, 2, false), "UTF-16"},
      {Widen(config, 2, true), "UTF-16"},
      {"\xFF\xFE\0\0"s + Widen(config, 4, false), "UTF-32"},
      {"\x1F\x8B\x08\0\x01\x02\x03 compressed"s, "binary"},
      {Repeat("// caf\xE9\na = \x93x\x94\n", 100), "Latin-1"},
      {"// note\ra = 1\rb = 2\r", "carriage return"},
      {"// note\ra = 1\rb = 2\n", "carriage return"},
      {"a {\r}\r", "carriage return"},
      {"a = \"x\0y\""s, "NUL"},
      {"a = 1\n\0"s, "NUL"},
      {"// \xEF\xBB\xBF", "byte order mark"},
  };
  for (const auto& [text, cause] : cases) {
    const Diagnostics diagnostics = Errors(text);
    ASSERT_EQ(diagnostics.size(), 1U) << cause;
    EXPECT_THAT(diagnostics.front().message, HasSubstr(cause));
    properties::CheckParsing(text);
  }
}

TEST(Limits, NestingOfEachKindStopsAt500) {
  const std::pair<const char*, const char*> kinds[] = {
      {"[", "]"}, {"(", ")"}, {"{k = ", "}"}, {"f(", ")"}, {"x[", "]"}};
  for (const auto& [opener, closer] : kinds) {
    EXPECT_THAT(Codes("a = " + Repeat(opener, 500) + "1" + Repeat(closer, 500)), ElementsAre());
    EXPECT_THAT(Codes("a = " + Repeat(opener, 501) + "1" + Repeat(closer, 501)),
                ElementsAre(Code::kNestingLimit));
    EXPECT_THAT(Codes("a = " + Repeat(opener, 100'000)), ElementsAre(Code::kNestingLimit));
  }
  EXPECT_THAT(Codes(Repeat("b {\n", 500) + Repeat("}\n", 500)), ElementsAre());
  EXPECT_THAT(Codes(Repeat("b {\n", 501) + Repeat("}\n", 501)), ElementsAre(Code::kNestingLimit));
}

TEST(Limits, TheFirstFiftyDiagnosticsAreKept) {
  const Diagnostics diagnostics = Errors(Repeat("a: 1\nb = 2 # c\n", 1000));
  EXPECT_EQ(diagnostics.size(), kMaxDiagnostics);
  EXPECT_TRUE(diagnostics.overflowed());
  EXPECT_EQ(std::prev(diagnostics.end())->range.start, 24U * 15 + 11);
}

TEST(Views, GiveEachPartOfAStatement) {
  Diagnostics diagnostics;
  const Tree tree = Parse(Source("a.b \"l\" { x = -!f(1).y + 2 - 3 }"), diagnostics);
  const Block block(tree.root().first_child());
  EXPECT_EQ(block.header().first_part.TextThrough(block.header().last_part), "a.b");
  EXPECT_EQ(block.header().label.text(), "\"l\"");
  EXPECT_FALSE(Cast<Assignment>(block.node()));

  const Assignment attribute(block.statements().front());
  EXPECT_EQ(attribute.name().text(), "x");
  const NodeRange operands = Binary(attribute.value()).operands();
  EXPECT_EQ(std::ranges::distance(operands), 3);
  EXPECT_EQ(Binary::OperatorBefore(operands.front().next_sibling()).text(), "+");

  const Unary unary(operands.front());
  EXPECT_EQ(unary.first_operator().TextThrough(unary.last_operator()), "-!");
  const Chain chain(unary.operand());
  EXPECT_FALSE(chain.IsDottedName());
  EXPECT_EQ(List(chain.suffixes().front()).items().front().text(), "1");
  EXPECT_EQ(Member(chain.suffixes().front().next_sibling()).name().text(), "y");
}

TEST(Views, LackThePartsThatAreNotYetTyped) {
  Diagnostics diagnostics;
  const Tree tree = Parse(Source("a {\n  x ="), diagnostics);
  const Block block(tree.root().first_child());
  EXPECT_FALSE(block.closer());
  EXPECT_FALSE(Assignment(block.statements().front()).value());
}

TEST(Property, GeneratedProgramsAreValid) {
  for (std::uint32_t seed = 0; seed < 2000; ++seed) {
    const std::string bytes = fuzz::SeededBytes(seed, 20 + seed % 300);
    fuzz::Choices choices(bytes);
    const std::string program = fuzz::GenerateProgram(choices);
    ASSERT_THAT(Codes(program), ElementsAre()) << program;
  }
}

}  // namespace
}  // namespace oxbow::syntax::alloy
