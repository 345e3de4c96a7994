// The cases of tests/data/benthos: files, each after `+++ NAME`, then commands and what they print.
#include <sstream>

#include "tests/support/cases.h"
#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

class BenthosFile : public Sandbox, public testing::WithParamInterface<FileCase> {};

TEST_P(BenthosFile, PrintsWhatIsExpected) {
  const FileCase& test = GetParam();
  std::map<std::string, std::string> files;
  std::istringstream input(test.input);
  for (std::string line, name; std::getline(input, line);) {
    line.starts_with("+++ ") ? name = line.substr(4) : files[name] += line + '\n';
  }
  for (const auto& [name, text] : files) Write(name, text);
  std::string printed;
  std::istringstream commands(test.sections.at("commands"));
  for (std::string command; std::getline(commands, command);) {
    const Finished run = Shell("exec 2>&1\n" + command);
    printed += "$ " + command + '\n' + run.out +
               (run.status != 0 ? "exit " + std::to_string(run.status) + '\n' : "");
  }
  ExpectSections(test, {{"commands", test.sections.at("commands")}, {"printed", printed}});
}
INSTANTIATE_TEST_SUITE_P(Pipelines, BenthosFile, testing::ValuesIn(LoadCases("benthos")), CaseName);

}  // namespace
}  // namespace oxbow::test
