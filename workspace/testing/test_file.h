// What a `*.alloy-test.yaml` says. docs/pipelines.md describes the format.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "edit/data/datum.h"
#include "syntax/diagnostic.h"
#include "trace/pinned_world.h"
#include "trace/sample.h"

namespace oxbow::workspace::testing {

// The newest `version` that is read. Every earlier one is read too.
inline constexpr int kTestFileVersion = 1;

// The fields of an arrival, or those that an expectation names.
struct Arrival {
  bool operator==(const Arrival&) const = default;

  std::optional<std::string> at;
  std::optional<std::string> line;
  std::optional<trace::Labels> labels;
  std::optional<trace::Labels> metadata;
  std::optional<std::string> timestamp;  // In RFC 3339 and UTC.
};

// Calls `visit(key, member)` for each, in the order in which they are written.
template <typename Visit>
void ForEachField(const Visit& visit) {
  visit("at", &Arrival::at);
  visit("line", &Arrival::line);
  visit("labels", &Arrival::labels);
  visit("structured_metadata", &Arrival::metadata);
  visit("timestamp", &Arrival::timestamp);
}

struct Expectation {
  Arrival fields;
  const edit::Datum::Member* item;
};

struct PipelineTest {
  bool has_expect() const { return expect != nullptr && expect->value->shape == edit::Datum::Shape::kArray; }

  std::string name;
  std::string at;
  trace::Pins pins;
  std::vector<trace::Sample> input;
  std::vector<Expectation> expected;
  syntax::Range range;
  const edit::Datum* datum = nullptr;
  const edit::Datum::Member* expect = nullptr;  // Null if the key is not there.
};

struct PipelineSuite {
  std::string config;  // Relative to the test file.
  std::vector<PipelineTest> tests;
  edit::DatumRef root;  // What the pointers above lead into.
};

// Nothing if it has errors, which are then in `problems`.
std::optional<PipelineSuite> ReadPipelineSuite(const syntax::Source& source, bool may_lack_expect,
                                               syntax::Diagnostics& problems);

// Null if `object` lacks it.
const edit::Datum::Member* FindMember(const edit::Datum& object, std::string_view key);

}  // namespace oxbow::workspace::testing
