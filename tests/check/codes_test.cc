// The examples in the table of codes, and the page that is made from it.
#include "syntax/codes.h"

#include <gmock/gmock.h>

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "tests/support/cases.h"
#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using syntax::CodeInfo;

using CodeExamples = Sandbox;

TEST_F(CodeExamples, EachDrawsItsCodeAlone) {
  for (const CodeInfo& info : syntax::AllCodes()) {
    if (info.example.empty()) continue;
    // An example is too short to be a whole pipeline, and may be an attribute alone.
    const auto unless_shown = [&](syntax::Code code) {
      return info.code == code ? "" : Compose("'{}',", NameOf(code));
    };
    Write(".oxbow.toml", Compose("[check]\nignore = [{}{}]\n", unless_shown(syntax::Code::kUnused),
                                 unless_shown(syntax::Code::kLooseAttribute)));
    const std::string flags = info.form == CodeInfo::Form::kBloblang  ? "--lang bloblang"
                              : info.code == syntax::Code::kStability ? ""
                                                                      : "--stability.level=experimental";
    const std::string said =
        (info.form == CodeInfo::Form::kShell ? Shell(std::string(info.example))
                                             : Shell("oxbow check " + flags, info.example))
            .err;
    EXPECT_THAT(said, testing::HasSubstr(Compose("[{}]: ", info.name)));
    EXPECT_EQ(said.find("]: "), said.rfind("]: ")) << said;
  }
}

// A bare `|` ends a table's cell, even in backticks.
std::string InCell(std::string_view text) {
  std::string cell;
  for (const char byte : text) cell += byte == '|' ? "\\|" : std::string(1, byte);
  return cell;
}

std::string ExampleCell(const CodeInfo& info) {
  if (info.example.empty()) return {};
  std::string cell = info.form == CodeInfo::Form::kBloblang ? "Bloblang: " : "";
  for (std::string_view rest = info.example; !rest.empty();) {
    const std::size_t end = std::min(rest.find('\n'), rest.size());
    cell += "`` " + InCell(syntax::Printable(rest.substr(0, end)));
    rest.remove_prefix(std::min(end + 1, rest.size()));
    cell += rest.empty() ? " ``" : " ``<br>";
  }
  return cell;
}

TEST(Docs, ListEveryCode) {
  constexpr std::string_view kMarker = "<!-- The rest of this page is generated from syntax/codes.cc. -->\n";
  std::string page = ReadWhole(OXBOW_SOURCE_DIR "/docs/checking.md");
  ASSERT_THAT(page, testing::HasSubstr(kMarker));
  page.resize(page.find(kMarker) + kMarker.size());
  page += "\n| Code | Meaning | Example |\n| --- | --- | --- |\n";
  for (const CodeInfo& info : syntax::AllCodes())
    page += Compose("| `{}` | {} | {} |\n", info.name, InCell(info.summary), ExampleCell(info));
  ExpectGeneratedFile("docs/checking.md", page);
}

}  // namespace
}  // namespace oxbow::test
