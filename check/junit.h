// Results as JUnit XML, which CI servers show as a list of tests.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace oxbow::check {

struct TestCase {
  // `kBroken` is for what could not be run at all, such as a file that does not parse.
  enum class Verdict : std::uint8_t { kPassed, kFailed, kSkipped, kBroken };

  std::string name;
  std::uint32_t line = 0;  // In the suite's file, from 1. 0 if it has none.
  Verdict verdict = Verdict::kPassed;
  std::string reason;  // One line. Empty if it passed.
  std::string detail;  // Whole lines, ready for a terminal and without colour. May be empty.
};

struct TestSuite {
  std::string path;
  std::vector<TestCase> cases;
};

// Any bytes may be given: what XML cannot hold is written as an escape, such as `\u{1b}`.
std::string ToJunit(std::span<const TestSuite> suites);

}  // namespace oxbow::check
