// The findings of a run, in a format for programs. docs/checking.md describes them.
#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <string>

#include "check/check.h"
#include "check/junit.h"

namespace oxbow::workspace {

// Threads may share one.
class Report {
 public:
  enum class Format : std::uint8_t { kJson, kGithub, kGitlab, kJunit, kSarif };

  Report(Format format, bool warnings_fail) : format_(format), warnings_fail_(warnings_fail) {}

  // Files are shown in the order of `position`.
  void Add(std::size_t position, const check::Findings& findings);
  // For a file that could not be read. Only JUnit has a place for it.
  void AddTrouble(std::size_t position, const std::string& path, const std::string& trouble);

  std::string Text() const;

 private:
  Format format_;
  bool warnings_fail_;
  std::mutex mutex_;
  std::map<std::size_t, std::string> parts_;
  std::map<std::size_t, check::TestSuite> suites_;
};

}  // namespace oxbow::workspace
