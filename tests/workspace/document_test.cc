#include "workspace/document.h"

#include <gmock/gmock.h>

#include "fuzz/host_generator.h"
#include "fuzz/properties/hosting.h"
#include "syntax/compose.h"
#include "syntax/line_index.h"
#include "syntax/parse.h"
#include "syntax/render.h"
#include "syntax/unicode.h"
#include "tests/support/cases.h"
#include "workspace/narrow_edits.h"

namespace oxbow::workspace {
namespace {

using syntax::Diagnostics;
using syntax::Language;
using syntax::Range;
using syntax::Source;
using testing::HasSubstr;

std::string WithCrlf(std::string_view text) {
  std::string out;
  for (const char byte : text) out += byte == '\n' ? "\r\n" : std::string(1, byte);
  return out;
}

// Where each region starts, and the formatted host or why there is none.
test::Sections Describe(const std::string& path, std::string_view text) {
  const Document document(path, Source(text));
  const syntax::LineIndex lines(text);
  test::Sections sections;
  for (const Region& region : document.regions()) {
    const syntax::Position start = lines.PositionOf(region.ToHost(Range{}).start);
    sections["regions"] += Compose("{}:{} {}{}\n", start.line, start.column,
                                   region.language() == Language::kAlloy ? "alloy" : "bloblang",
                                   region.is_fragment() ? " fragment" : "");
  }
  Diagnostics errors;
  const std::optional<Source> formatted = document.Format({}, errors);
  sections[formatted ? "formatted" : "errors"] =
      formatted ? formatted->text() : Render(errors, path, document.source());
  return sections;
}

using HostFile = testing::TestWithParam<test::FileCase>;

TEST_P(HostFile, HasTheseRegionsWhateverItsLineEndsAndMark) {
  const std::string path = GetParam().file.ends_with("markdown.txt") ? "host.md" : "host.yaml";
  const std::string& input = GetParam().input;
  test::Sections sections = Describe(path, input);
  test::ExpectSections(GetParam(), sections);
  properties::CheckHost(input);
  properties::CheckHost(WithCrlf(input));

  if (!sections.contains("formatted")) return;
  const std::string mark(syntax::kByteOrderMark);
  EXPECT_EQ(Describe(path, mark + input)["formatted"], mark + sections["formatted"]);
  sections["formatted"] = WithCrlf(sections["formatted"]);
  EXPECT_EQ(Describe(path, WithCrlf(input)), sections);
}
INSTANTIATE_TEST_SUITE_P(Embedded, HostFile, testing::ValuesIn(test::LoadCases("embedded")), test::CaseName);

// The host once its one region has this text, or why it cannot.
std::string Rewritten(const std::string& path, std::string_view host, std::string_view text) {
  const Document document(path, Source(host));
  Diagnostics errors;
  const std::optional<Source> result = document.Rewrite(std::vector{Source(text)}, errors);
  return result ? std::string(result->text()) : Render(errors, path, document.source());
}

TEST(Document, APlainFileIsOneRegionThatSharesItsText) {
  const Source source("a.alloy: |\n  a=1\n");
  for (const Document& document :
       {Document("a.blobl", source), Document("a.yaml", source, Language::kBloblang)}) {
    ASSERT_EQ(document.regions().size(), 1U);
    EXPECT_EQ(document.regions()[0].source().data(), source.data());
    EXPECT_EQ(document.regions()[0].language(), Language::kBloblang);
  }
}

TEST(Document, RewritingEscapesWhatItAddsAndKeepsOtherBytes) {
  EXPECT_EQ(Rewritten("a.yml", "# oxbow: alloy\na: \"\\x61=1\"", "a=\"\\\"\nb=\t2\n"),
            "# oxbow: alloy\na: \"\\x61=\\\"\\\\\\\"\\nb=\\t2\"");
  EXPECT_EQ(Rewritten("a.yml", "a.alloy: |\r\n  a=1\n \r\n  b=1", "a=2\n\nb=1\n\nc=1\n"),
            "a.alloy: |\r\n  a=2\n \r\n  b=1\r\n\r\n  c=1");
  EXPECT_EQ(Rewritten("a.yml", "a.alloy: |\n  a=1\nb: 1\n", ""), "a.alloy: |\n\nb: 1\n");
}

TEST(Document, RewritingRefusesWhatTheHostWouldReadDifferently) {
  const auto refused = HasSubstr("error[embedded]: the new text cannot be written here");
  EXPECT_THAT(Rewritten("a.yml", "a.alloy: |\n  a=1\n", " a=1\nb=1\n"), refused);
  EXPECT_THAT(Rewritten("a.yml", "a.alloy: |\n  a=1\n", "a=`\u2028`\n"), refused);
  EXPECT_THAT(Rewritten("a.yml", "extraConfig: a=1\n", "a=\" #\"\n"), refused);
  EXPECT_THAT(Rewritten("a.yml", "extraConfig: 'a=1'\n", "a=1\nb=1\n"), refused);
  EXPECT_THAT(Rewritten("a.yml", "extraConfig: >\n  a=1\n", "a=2\n"), refused);
  EXPECT_THAT(Rewritten("a.md", "```alloy\na=1\n```\n", "/*\n```\n*/\n"), refused);
  // Only reading the whole host again shows these: a comma ends the value, and a comment becomes it.
  EXPECT_THAT(Rewritten("a.yml", "{extraConfig: a=1}\n", "a=f(1, 2)\n"), HasSubstr("error[internal/proof]"));
  EXPECT_THAT(Rewritten("a.yml", "a.alloy: |\n    a=1\n  # c\n", ""), HasSubstr("error[internal/proof]"));
}

TEST(Document, AFixMovesToTheHostAsANarrowEdit) {
  const Document document("a.yaml", Source("é: 1\na.alloy: |\n  a = 1\n  b: 2\n"));
  Diagnostics errors;
  static_cast<void>(syntax::Parse(document.regions()[0].source(), Language::kAlloy, errors));
  const std::vector<syntax::TextEdit> fix = document.regions()[0].ToHost(errors.front()).fix;
  ASSERT_EQ(fix.size(), 1U);
  EXPECT_EQ(document.source().Slice(fix[0].range), ":");
  EXPECT_EQ(fix[0].text, " =");
}

TEST(Document, AnEditorFindsRegionsWhileTheyAreBeingTyped) {
  const Document fence("a.md", Source("x\n```alloy\nlocal.\n```\n"));
  EXPECT_TRUE(fence.regions().empty());
  EXPECT_EQ(fence.RegionAt(5), nullptr);
  ASSERT_NE(fence.RegionAt(17), nullptr);
  EXPECT_EQ(fence.RegionAt(17)->FromHost(17), 6U);

  const Document broken("a.yaml", Source("a.alloy: |\n  a = 1\n  \nb: 1\nc: ["));
  EXPECT_TRUE(broken.is_broken());
  ASSERT_EQ(broken.regions().size(), 1U);
  EXPECT_EQ(broken.regions()[0].FromHost(21), 6U);
  EXPECT_EQ(broken.RegionAt(22), nullptr);
}

TEST(Document, HostsThatAreNotUtf8AreRefused) {
  using namespace std::string_view_literals;
  EXPECT_THAT(Describe("a.yaml", "\xFF\xFE-\0 \0"sv)["errors"], HasSubstr("UTF-16"));
  EXPECT_THAT(Describe("a.yaml", "a: caf\xE9\n")["errors"], HasSubstr("a.yaml:1:7: error[syntax/encoding]"));
}

TEST(Document, PropertiesHoldForGeneratedHosts) {
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    const std::string bytes = fuzz::SeededBytes(seed, 100);
    fuzz::Choices choices(bytes);
    const std::string host = fuzz::GenerateHost(choices);
    ASSERT_NO_THROW(properties::CheckHost(host)) << host;
  }
}

TEST(NarrowEdits, SplitNeitherCharactersNorLineEnds) {
  const std::vector<syntax::TextEdit> edits = NarrowEdits("a é b\nsame\nc\r\n", "a è b\nsame\nc\n");
  ASSERT_EQ(edits.size(), 2U);
  EXPECT_EQ(edits[0].range, Range::At(2, 2));
  EXPECT_EQ(edits[0].text, "è");
  EXPECT_EQ(edits[1].range, Range::At(13, 2));
  EXPECT_EQ(edits[1].text, "\n");
}

}  // namespace
}  // namespace oxbow::workspace
