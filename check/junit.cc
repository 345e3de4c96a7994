#include "check/junit.h"

#include <algorithm>
#include <string_view>

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::check {
namespace {

// For one line. What is printable is also a character of XML.
std::string XmlText(std::string_view text) {
  constexpr std::string_view kMarkup = "<>&\"";
  constexpr std::string_view kEntities[] = {"&lt;", "&gt;", "&amp;", "&quot;"};
  std::string xml;
  for (const char byte : syntax::Printable(text)) {
    const std::size_t index = kMarkup.find(byte);
    xml += index == std::string_view::npos ? std::string_view(&byte, 1) : kEntities[index];
  }
  return xml;
}

std::string XmlLines(std::string_view text) {
  std::string xml;
  for (const std::string_view line : syntax::SplitAt('\n', text)) xml += XmlText(line) + '\n';
  xml.pop_back();
  return xml;
}

std::string JunitCounts(std::span<const TestSuite> suites) {
  std::size_t total = 0;
  for (const TestSuite& suite : suites) total += suite.cases.size();
  const auto count = [&](TestCase::Verdict verdict) {
    std::ptrdiff_t sum = 0;
    for (const TestSuite& suite : suites) sum += std::ranges::count(suite.cases, verdict, &TestCase::verdict);
    return sum;
  };
  return Compose(R"(tests="{}" failures="{}" errors="{}" skipped="{}")", total,
                 count(TestCase::Verdict::kFailed), count(TestCase::Verdict::kBroken),
                 count(TestCase::Verdict::kSkipped));
}

std::string JunitCase(const TestCase& test, const std::string& path) {
  constexpr std::string_view kElements[] = {"", "failure", "skipped", "error"};  // By verdict.
  std::string xml =
      Compose(R"(    <testcase name="{0}" classname="{1}" file="{1}")", XmlText(test.name), path);
  if (test.line != 0) xml += Compose(R"( line="{}")", test.line);
  if (test.verdict == TestCase::Verdict::kPassed) return xml + "/>\n";
  return Compose("{0}>\n      <{1} message=\"{2}\">{3}</{1}>\n    </testcase>\n", xml,
                 kElements[static_cast<std::size_t>(test.verdict)], XmlText(test.reason),
                 XmlLines(test.detail));
}

}  // namespace

std::string ToJunit(std::span<const TestSuite> suites) {
  std::string xml = Compose("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"oxbow\" {}>\n",
                            JunitCounts(suites));
  for (const TestSuite& suite : suites) {
    const std::string path = XmlText(suite.path);
    xml += Compose("  <testsuite name=\"{}\" {}>\n", path, JunitCounts({&suite, 1}));
    for (const TestCase& test : suite.cases) xml += JunitCase(test, path);
    xml += "  </testsuite>\n";
  }
  return xml + "</testsuites>\n";
}

}  // namespace oxbow::check
