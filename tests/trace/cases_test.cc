// `oxbow trace` and `oxbow test`, end to end. A case's input is `c.alloy`, and its section `run` a script.
#include "tests/support/cases.h"

#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

class TraceCase : public Sandbox, public testing::WithParamInterface<FileCase> {};

TEST_P(TraceCase, PrintsWhatItShows) {
  const FileCase& test = GetParam();
  Write("c.alloy", test.input + '\n');
  const std::string& script = test.sections.at("run");
  const Finished run = Shell(
      "exec 2>&1\n"
      "trace() { oxbow trace \"$@\" c.alloy; echo \"exit $?\"; }\n"
      "tests() { oxbow test \"$@\"; echo \"exit $?\"; }\n" +
      script);
  ExpectSections(test, {{"run", script}, {"shows", run.out}});
}

INSTANTIATE_TEST_SUITE_P(Pipelines, TraceCase, testing::ValuesIn(LoadCases("trace")), CaseName);

}  // namespace
}  // namespace oxbow::test
