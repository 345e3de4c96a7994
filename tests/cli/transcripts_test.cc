// The examples in the manual, run as they are written.
//
// In a `console` block, a line that starts with `$ ` is a command, and the lines after it are what it prints,
// on both streams. `$ cat FILE` creates a file that is not there yet. Each page has a folder of its own,
// which starts with a copy of examples/.
#include <filesystem>
#include <sstream>

#include "tests/support/cases.h"
#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

struct Exchange {
  std::string command;
  std::string output;
};

std::vector<Exchange> ExchangesOf(const std::string& page) {
  std::vector<Exchange> exchanges;
  std::istringstream lines(page);
  bool inside = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      inside = line == "```console";
    } else if (inside && line.starts_with("$ ")) {
      exchanges.push_back({line.substr(2)});
    } else if (inside && exchanges.at(exchanges.size() - 1).command.ends_with('\\')) {
      exchanges.back().command += '\n' + line;
    } else if (inside) {
      exchanges.back().output += line + '\n';
    }
  }
  return exchanges;
}

std::vector<std::string> Pages() {
  std::vector<std::string> pages = {"README.md"};
  for (const auto& entry : std::filesystem::directory_iterator(OXBOW_SOURCE_DIR "/docs")) {
    if (!ExchangesOf(ReadWhole(entry.path())).empty())
      pages.push_back("docs/" + entry.path().filename().string());
  }
  return pages;
}

class Manual : public Sandbox, public testing::WithParamInterface<std::string> {};

TEST_P(Manual, ExamplesPrintWhatTheyShow) {
  std::filesystem::copy(OXBOW_SOURCE_DIR "/examples", Path("examples"),
                        std::filesystem::copy_options::recursive);
  for (const auto& [command, output] : ExchangesOf(ReadWhole(OXBOW_SOURCE_DIR "/" + GetParam()))) {
    if (command.starts_with("cat ") && command.find(' ', 4) == std::string::npos &&
        !std::filesystem::exists(Path(command.substr(4)))) {
      Write(command.substr(4), output);
      continue;
    }
    const std::string run = command.starts_with("./dev run ") ? "oxbow " + command.substr(10) : command;
    EXPECT_EQ(Shell("exec 2>&1\n" + run).out, output) << "$ " << command;
  }
}

INSTANTIATE_TEST_SUITE_P(Docs, Manual, testing::ValuesIn(Pages()));

}  // namespace
}  // namespace oxbow::test
