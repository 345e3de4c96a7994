// The cases of tests/data/templates. The first word of a case's name is the file that holds its input.
#include <gmock/gmock.h>

#include "fuzz/properties/templating.h"
#include "syntax/templates/recognition.h"
#include "tests/support/cases.h"
#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

class TemplateFile : public Sandbox, public testing::WithParamInterface<FileCase> {};

TEST_P(TemplateFile, GivesTheExpectedResult) {
  const FileCase& test = GetParam();
  const std::string name = test.name.substr(0, test.name.find(' '));
  const std::string& command = test.sections.at("command");
  Write(name, test.input);
  const Finished run = Shell("F=" + name + "; " + command);
  ExpectSections(test, {{"command", command}, {"exit " + std::to_string(run.status), run.out + run.err}});
  const syntax::Dialect dialect = syntax::templates::DialectOfFile(name, test.input);
  EXPECT_NO_THROW(properties::CheckTemplate(syntax::Source(test.input).As(dialect), false));
}

INSTANTIATE_TEST_SUITE_P(Templates, TemplateFile, testing::ValuesIn(LoadCases("templates")), CaseName);

}  // namespace
}  // namespace oxbow::test
