// The findings that a repository had when it took up the gate, so that only new ones fail it.
// docs/adopting.md describes the file.
#pragma once

#include <cstddef>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "check/check.h"

namespace oxbow::workspace {

// Threads may share one.
class Baseline {
 public:
  // The newest version that is read, and the one that is written.
  static constexpr int kVersion = 1;
  // The findings of one file that a run with a baseline looks at.
  static constexpr std::size_t kMostFindings = 100'000;

  enum class Use : bool { kCompare, kRecord };

  // To record, the file may be missing; if it is there, it must be a baseline. Throws `std::runtime_error`.
  Baseline(std::string path, Use use);

  // Takes out what is known. To record is to know all.
  void Sift(check::Findings& findings);

  // After all files: saves what was recorded, and gives a line on what was not shown, which may be empty.
  // Throws `std::runtime_error`.
  std::string Finish();

 private:
  struct Entry {
    std::string code;
    std::string fingerprint;
    std::string message;
  };

  void Read();
  std::string Text() const;
  // As a JSON string, which is what the file can hold of a name that is not UTF-8.
  std::string KeyOf(const std::string& path) const;
  std::vector<bool> Match(const std::string& file, const std::vector<Entry>& found);

  std::string path_;
  std::string folder_;
  Use use_;
  std::optional<syntax::Source> stored_;
  std::mutex mutex_;
  std::map<std::string, std::vector<Entry>> entries_;  // By file. Comparing uses them up.
  std::vector<std::string> checked_;
  std::size_t hidden_ = 0;
  std::size_t unparsed_ = 0;  // Files whose only syntax errors are known ones.
};

}  // namespace oxbow::workspace
