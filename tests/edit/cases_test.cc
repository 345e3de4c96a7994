// The cases of tests/data/edit: a file, a command, and what comes of them.
#include "tests/support/cases.h"

#include <gmock/gmock.h>

#include "fuzz/properties/editing.h"
#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

class EditFile : public Sandbox, public testing::WithParamInterface<FileCase> {};

TEST_P(EditFile, GivesTheExpectedResult) {
  const FileCase& test = GetParam();
  const std::string& command = test.sections.at("command");
  const Finished run = Shell("oxbow " + command, test.input);
  Sections actual = {{"command", command}};
  if (run.status == 0 || !run.out.empty()) actual["output"] = run.out;
  if (run.status != 0 || !run.err.empty()) actual["exit " + std::to_string(run.status)] = run.err;
  ExpectSections(test, actual);
  for (std::uint32_t seed = 0; seed < 12; ++seed) {
    EXPECT_NO_THROW(properties::CheckEditing(test.input, fuzz::Choices(fuzz::SeededBytes(seed, 16)))) << seed;
  }
}

INSTANTIATE_TEST_SUITE_P(Alloy, EditFile, testing::ValuesIn(LoadCases("edit")), CaseName);

}  // namespace
}  // namespace oxbow::test
