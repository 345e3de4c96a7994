// File-based cases. A file under tests/data holds any number of them:
//
//   === name
//   input
//   --- section
//   text
//
// The line feed before a marker belongs to the marker, so texts are exact to the byte.
#pragma once

#include <gtest/gtest.h>

#include <map>
#include <ostream>
#include <string>
#include <vector>

namespace oxbow::test {

using Sections = std::map<std::string, std::string>;

struct FileCase {
  std::string file;
  std::string name;
  std::string input;
  Sections sections;
};

inline void PrintTo(const FileCase& test, std::ostream* out) { *out << test.file << ": " << test.name; }

std::vector<FileCase> LoadCases(const std::string& folder);
std::string CaseName(const testing::TestParamInfo<FileCase>& info);

// Compares with the case's sections; with OXBOW_UPDATE=1 in the environment, rewrites them instead.
// Not for output that came from a reference tool.
void ExpectSections(const FileCase& test, const Sections& actual);

// Likewise for a whole file of the repository that is generated from the code.
void ExpectGeneratedFile(const std::string& relative_path, const std::string& actual);

std::string ReadWhole(const std::string& path);
void WriteWhole(const std::string& path, std::string_view text);
std::string Repeat(std::string_view text, std::size_t times);

}  // namespace oxbow::test
