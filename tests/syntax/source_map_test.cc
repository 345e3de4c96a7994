#include "syntax/source_map.h"

#include <gtest/gtest.h>

#include "syntax/alloy/string_map.h"
#include "syntax/alloy/views.h"
#include "syntax/parse.h"

namespace oxbow::syntax {
namespace {

// Calls `map(expression)`, and gives the source's spelling of the first `part` of the map's text.
template <typename Map>
std::string SpellingOfPart(const std::string& expression, std::string_view part, Map map) {
  Diagnostics diagnostics;
  const Tree tree = Parse(Source("a = " + expression + "\n"), Language::kAlloy, diagnostics);
  const SourceMap mapped = map(alloy::Assignment(tree.root().first_child()).value());
  const std::size_t at = mapped.text().find(part);
  if (at == std::string_view::npos) return "not in " + std::string(mapped.text());
  return std::string(tree.source().Slice(mapped.ToSource(Range::At(at, part.size()))));
}

TEST(SourceMap, FindsAPartOfAStringThroughEscapesAndSums) {
  const struct {
    const char *expression, *value, *part, *spelt;
  } cases[] = {
      {R"("a\\d\"x\"")", R"(a\d"x")", "x", "x"},
      {R"("a\\d\"x\"")", R"(a\d"x")", R"(\d")", R"(\\d\")"},
      {R"("\u00e9\x41b")", "\u00e9Ab", "\u00e9", R"(\u00e9)"},
      {R"("\u00e9\x41b")", "\u00e9Ab", "\xa9\x41", R"(\u00e9\x41)"},
      {"`a\r\nb`", "a\nb", "a", "a"},
      {"`a\r\nb`", "a\nb", "\nb", "\nb"},
      {R"("ab" + (`cd`))", "abcd", "b", "b"},
      {R"("ab" + (`cd`))", "abcd", "bc", R"(b" + (`c)"},
      {R"("a" + x.y + "\tz")", "a123\tz", "2", "x.y"},
      {R"("a" + x.y + "\tz")", "a123\tz", "z", "z"},
      {R"(f("abc"))", "abc", "b", R"(f("abc"))"},
  };
  for (const auto& test : cases) {
    const auto map = [&](NodeRef node) { return alloy::MapString(node, test.value); };
    EXPECT_EQ(SpellingOfPart(test.expression, test.part, map), test.spelt) << test.expression;
  }
}

TEST(SourceMap, KnowsOnlyTheStartOfAComputedString) {
  EXPECT_EQ(SpellingOfPart(R"("a" + `b` + x + "c")", "c", alloy::MapKnownStart), "not in ab");
  EXPECT_EQ(SpellingOfPart(R"(string.format("a\"%s b", x))", "b", alloy::MapKnownStart), "not in a\"");
  EXPECT_EQ(SpellingOfPart(R"(string.format("a\"%s b", x))", "\"", alloy::MapKnownStart), "\\\"");
  EXPECT_EQ(SpellingOfPart(R"(string.to_upper("a"))", "a", alloy::MapKnownStart), "not in ");
}

TEST(SourceMap, PutsAGapForEachComputedPart) {
  const auto map = [](NodeRef node) { return alloy::MapKnownParts(node, "?"); };
  const std::string sum = R"("a" + x.y + string.format("\t%05d%%%q", 1, z))";
  EXPECT_EQ(SpellingOfPart(sum, "none", map), "not in a?\t?%\"?\"");
  EXPECT_EQ(SpellingOfPart(sum, "?", map), "x.y");
  EXPECT_EQ(SpellingOfPart(sum, "\t?", map), "\\t%05d");
}

TEST(SourceMap, MapsBothWaysAndTellsWhatIsVerbatim) {
  SourceMap map(10);
  EXPECT_EQ(map.ToSource(Range::At(0, 5)), Range::EmptyAt(10));
  map.AddEscaped(R"(ab\u0063d)", 10);
  EXPECT_EQ(map.text(), "abcd");
  EXPECT_EQ(map.ToSource(Range::EmptyAt(4)), Range::EmptyAt(19));
  EXPECT_EQ(map.FromSource(15), 2U);
  EXPECT_EQ(map.FromSource(18), 3U);
  EXPECT_EQ(map.FromSource(19), std::nullopt);
  EXPECT_TRUE(map.IsVerbatim(Range::At(0, 2)));
  EXPECT_FALSE(map.IsVerbatim(Range::At(1, 2)));
}

}  // namespace
}  // namespace oxbow::syntax
