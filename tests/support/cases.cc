#include "tests/support/cases.h"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "syntax/unicode.h"

namespace oxbow::test {
namespace {

std::vector<FileCase> LoadFile(const std::string& path) {
  std::vector<FileCase> cases;
  std::string* text = nullptr;
  bool first_line = true;
  std::istringstream lines(ReadWhole(path));
  for (std::string line; std::getline(lines, line);) {
    const bool starts_case = line.starts_with("=== ");
    const bool starts_section = line.starts_with("--- ") && !cases.empty();
    if (starts_case) {
      text = &cases.emplace_back(FileCase{path, line.substr(4)}).input;
    } else if (starts_section) {
      text = &cases.back().sections[line.substr(4)];
    } else if (text != nullptr) {
      text->append(first_line ? "" : "\n").append(line);
    }
    first_line = starts_case || starts_section;
  }
  return cases;
}

bool Updating() { return std::getenv("OXBOW_UPDATE") != nullptr; }

}  // namespace

std::vector<FileCase> LoadCases(const std::string& folder) {
  std::vector<FileCase> cases;
  for (const auto& entry : std::filesystem::directory_iterator(OXBOW_SOURCE_DIR "/tests/data/" + folder)) {
    std::ranges::move(LoadFile(entry.path().string()), std::back_inserter(cases));
  }
  return cases;
}

std::string CaseName(const testing::TestParamInfo<FileCase>& info) {
  std::string name = std::filesystem::path(info.param.file).stem().string() + "_" + info.param.name;
  std::ranges::replace_if(name, [](char byte) { return !syntax::IsAsciiWordByte(byte); }, '_');
  return name;
}

void ExpectSections(const FileCase& test, const Sections& actual) {
  if (!Updating()) {
    EXPECT_EQ(actual, test.sections) << "if the change is right, run the tests with OXBOW_UPDATE=1";
    return;
  }
  std::string text;
  for (const FileCase& one : LoadFile(test.file)) {
    text += "=== " + one.name + "\n" + one.input + "\n";
    for (const auto& [name, body] : one.name == test.name ? actual : one.sections)
      text += "--- " + name + "\n" + body + "\n";
  }
  WriteWhole(test.file, text);
}

void ExpectGeneratedFile(const std::string& relative_path, const std::string& actual) {
  const std::string path = OXBOW_SOURCE_DIR "/" + relative_path;
  if (Updating()) WriteWhole(path, actual);
  EXPECT_EQ(actual, ReadWhole(path)) << relative_path << " is stale: run the tests with OXBOW_UPDATE=1";
}

std::string ReadWhole(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

void WriteWhole(const std::string& path, std::string_view text) {
  std::ofstream(path, std::ios::binary) << text;
}

std::string Repeat(std::string_view text, std::size_t times) {
  std::string repeated;
  for (; times > 0; --times) repeated += text;
  return repeated;
}

}  // namespace oxbow::test
