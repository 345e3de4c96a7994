#include "check/bloblang/check.h"
#include "fuzz/properties/parsing.h"
#include "syntax/render.h"
#include "tests/support/cases.h"

namespace oxbow::check::bloblang {
namespace {

using MappingCheckFile = testing::TestWithParam<test::FileCase>;

TEST_P(MappingCheckFile, GivesTheExpectedFindings) {
  const test::FileCase& test = GetParam();
  const eval::SourceFile file{"mapping.blobl", syntax::Source(test.input)};
  syntax::Diagnostics diagnostics;
  Check(file, nullptr, diagnostics);
  properties::CheckDiagnostics(file.source, diagnostics);
  ASSERT_EQ(diagnostics.empty(), test.file.ends_with("quiet.txt"))
      << Render(diagnostics, file.path, file.source);
  for (const syntax::Diagnostic& diagnostic : diagnostics)
    EXPECT_EQ(diagnostic.is_error(), test.file.ends_with("errors.txt"));
  if (!diagnostics.empty())
    test::ExpectSections(test, {{"diagnostics", Render(diagnostics, file.path, file.source)}});
}
INSTANTIATE_TEST_SUITE_P(Bloblang, MappingCheckFile, testing::ValuesIn(test::LoadCases("bloblang-check")),
                         test::CaseName);

}  // namespace
}  // namespace oxbow::check::bloblang
