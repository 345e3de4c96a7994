#include "workspace/testing/test_file.h"

#include <algorithm>
#include <set>
#include <span>

#include "eval/text/reading.h"
#include "eval/time/typed_time.h"
#include "syntax/compose.h"
#include "syntax/encoding.h"
#include "syntax/quoting.h"
#include "syntax/suggest.h"
#include "syntax/typing_slips.h"

namespace oxbow::workspace::testing {
namespace {

using edit::Datum;
using syntax::Diagnostic;
using Member = Datum::Member;

constexpr std::string_view kSuiteKeys[] = {"version", "config", "env", "now", "seed", "tests"};
constexpr std::string_view kTestKeys[] = {"name", "at", "env", "now", "seed", "input", "expect"};
constexpr std::string_view kArrivalKeys[] = {"at", "line", "labels", "structured_metadata", "timestamp"};
constexpr std::span kSampleKeys = std::span(kArrivalKeys).subspan<1>();

// RFC 3339 has no such year, but a stage gives one if it takes milliseconds for seconds.
bool HasFarYear(std::string_view time) {
  const std::size_t dash = time.find('-', 1);
  return dash > 4 && dash != std::string_view::npos &&
         eval::ParseRfc3339(Compose("2000{}", time.substr(dash)));
}

// It goes on after a mistake, with an empty value in its place, so that one run names them all.
class SuiteReader {
 public:
  SuiteReader(bool may_lack_expect, syntax::Diagnostics& problems)
      : may_lack_expect_(may_lack_expect), problems_(problems) {}

  PipelineSuite Read(edit::DatumRef root) {
    PipelineSuite suite{.root = std::move(root)};
    const Datum& top = *suite.root;
    if (!HasKnownVersion(top) || !IsObjectOf(top, kSuiteKeys, "a test file")) return suite;
    suite.config = NeededText(top, "config", "the file or folder to test, as a path from this file");
    const trace::Pins pins = Pins(top, {});
    for (const Member& item : NeededItems(top, "tests", "a list of tests")) {
      if (IsObjectOf(*item.value, kTestKeys, "a test")) suite.tests.push_back(Test(*item.value, pins));
    }
    return suite;
  }

 private:
  void Refuse(syntax::Range range, std::string message, std::string help = {}) {
    problems_.Add(Diagnostic(syntax::Code::kTestFile, range, std::move(message)).Help(std::move(help)));
  }

  bool HasKnownVersion(const Datum& top) {
    const Member* version = top.shape == Datum::Shape::kObject ? FindMember(top, "version") : nullptr;
    if (version == nullptr || version->value->text == std::to_string(kTestFileVersion)) return true;
    Refuse(version->written, Compose("this oxbow reads test files of version {}", kTestFileVersion),
           "a later version needs a newer oxbow");
    return false;
  }

  // False also for an unknown key, which may well be one that would seem to be missing.
  bool IsObjectOf(const Datum& datum, std::span<const std::string_view> keys, std::string_view what) {
    if (datum.shape != Datum::Shape::kObject) {
      Refuse(datum.range, Compose("{} must be a mapping", what),
             "its keys are " + syntax::CiteAll(keys, "and"));
      return false;
    }
    bool are_known = true;
    for (const Member& member : Unrepeated(datum)) {
      const std::string_view key = member.key->text;
      if (std::ranges::find(keys, key) != keys.end()) continue;
      const std::optional<std::string_view> meant = syntax::NearestName(key, keys);
      std::string help =
          meant ? Compose("did you mean `{}`?", *meant) : "its keys are " + syntax::CiteAll(keys, "and");
      if (key == "dropped")
        help = "`expect` lists only what arrives: leave a dropped sample out, or write `expect: []`";
      Refuse(member.key->range, Compose("{} has no key {}", what, syntax::Cite(key)), std::move(help));
      are_known = false;
    }
    return are_known;
  }

  std::span<const Member> Unrepeated(const Datum& object) {
    std::set<std::string_view> seen;
    for (const Member& member : object.members) {
      if (!seen.insert(member.key->text).second)
        Refuse(member.key->range, Compose("{} is given twice", syntax::Cite(member.key->text)));
    }
    return object.members;
  }

  // A number or `true` is the text that is written, so `1.10` keeps its zero.
  std::string Text(const Member& member) {
    const Datum& value = *member.value;
    if (value.shape == Datum::Shape::kScalar && !value.IsScalar(eval::Kind::kNull)) return value.text;
    Refuse(value.shape == Datum::Shape::kScalar ? member.key->range : value.range,
           Compose("{} must be text", syntax::Cite(member.key->text)),
           value.shape == Datum::Shape::kScalar
               ? "put it in quotes; an empty text is `\"\"`"
               : "put it in single quotes, as YAML takes `{` and `[` for its own");
    return {};
  }

  const Member* Needed(const Datum& object, std::string_view key, std::string_view meaning) {
    const Member* member = FindMember(object, key);
    if (member == nullptr)
      Refuse(object.range, Compose("`{}` is missing", key), Compose("it is {}", meaning));
    return member;
  }

  std::string NeededText(const Datum& object, std::string_view key, std::string_view meaning) {
    const Member* member = Needed(object, key, meaning);
    if (member == nullptr) return {};
    if (member->value->IsScalar(eval::Kind::kString) && member->value->text.empty())
      Refuse(member->written, Compose("`{}` is empty", key), Compose("it is {}", meaning));
    return Text(*member);
  }

  std::span<const Member> NeededItems(const Datum& object, std::string_view key, std::string_view meaning) {
    const Member* member = Needed(object, key, meaning);
    if (member == nullptr) return {};
    if (member->value->shape == Datum::Shape::kArray && !member->value->members.empty())
      return member->value->members;
    Refuse(member->key->range, Compose("`{}` must be {}, with at least one", key, meaning));
    return {};
  }

  trace::Labels Pairs(const Member& member) {
    trace::Labels pairs;
    if (member.value->shape != Datum::Shape::kObject) {
      Refuse(member.key->range, Compose("`{}` must be a mapping", member.key->text),
             "write it as `{name: value}`");
      return pairs;
    }
    for (const Member& pair : Unrepeated(*member.value)) pairs[pair.key->text] = Text(pair);
    return pairs;
  }

  eval::Timestamp Time(const Member& member) {
    const std::optional<eval::Timestamp> time = eval::ParseTypedTime(member.value->text);
    if (!time)
      Refuse(member.written, Compose("`{}` must be a time such as 2024-05-01T12:00:00Z", member.key->text));
    return trace::InUtc(time.value_or(eval::Timestamp()));
  }

  trace::Pins Pins(const Datum& object, trace::Pins pins) {
    if (const Member* variables = FindMember(object, "env")) {
      for (auto& [name, text] : Pairs(*variables)) pins.environment[name] = std::move(text);
    }
    if (const Member* now = FindMember(object, "now")) pins.now = Time(*now);
    if (const Member* seed = FindMember(object, "seed")) {
      pins.seed = eval::ParseUnsigned(seed->value->text, 10);
      if (!pins.seed) Refuse(seed->written, "`seed` must be a whole number, 0 or more");
    }
    return pins;
  }

  Arrival Fields(const Datum& object, bool is_arrival) {
    Arrival fields;
    if (const Member* member = FindMember(object, "at")) fields.at = Text(*member);
    if (const Member* member = FindMember(object, "line")) fields.line = Text(*member);
    if (const Member* member = FindMember(object, "labels")) fields.labels = Pairs(*member);
    if (const Member* member = FindMember(object, "structured_metadata")) fields.metadata = Pairs(*member);
    if (const Member* member = FindMember(object, "timestamp"))
      fields.timestamp =
          is_arrival && HasFarYear(member->value->text) ? Text(*member) : ToRfc3339(Time(*member));
    return fields;
  }

  trace::Sample Sample(const Datum& object) {
    Arrival fields = Fields(object, false);
    return {fields.labels.value_or(trace::Labels()), std::move(fields.line),
            eval::ParseRfc3339(fields.timestamp.value_or("")), fields.metadata.value_or(trace::Labels())};
  }

  PipelineTest Test(const Datum& object, const trace::Pins& shared) {
    PipelineTest test{
        .name = NeededText(object, "name", "what the test shows"),
        .at = NeededText(object, "at", "the component that takes the input, such as `loki.process.app`"),
        .pins = Pins(object, shared),
        .range = object.range,
        .datum = &object,
        .expect = FindMember(object, "expect")};
    for (const Member& item : NeededItems(object, "input", "a list of samples")) {
      if (IsObjectOf(*item.value, kSampleKeys, "a sample")) test.input.push_back(Sample(*item.value));
    }
    if (test.has_expect()) {
      for (const Member& item : test.expect->value->members) {
        if (IsObjectOf(*item.value, kArrivalKeys, "an arrival"))
          test.expected.push_back({Fields(*item.value, true), &item});
      }
    } else if (!may_lack_expect_ ||
               (test.expect != nullptr && !test.expect->value->IsScalar(eval::Kind::kNull))) {
      Refuse(test.expect != nullptr ? test.expect->key->range : object.range,
             "`expect` must list what arrives",
             "write `expect: []` if nothing should, or let `oxbow test --update` fill it in");
    }
    return test;
  }

  bool may_lack_expect_;
  syntax::Diagnostics& problems_;
};

}  // namespace

const Member* FindMember(const Datum& object, std::string_view key) {
  const auto found =
      std::ranges::find_if(object.members, [&](const Member& member) { return member.key->text == key; });
  return found != object.members.end() ? &*found : nullptr;
}

std::optional<PipelineSuite> ReadPipelineSuite(const syntax::Source& source, bool may_lack_expect,
                                               syntax::Diagnostics& problems) {
  std::optional<Diagnostic> problem = syntax::DiagnoseNonText(source.text());
  if (!problem) problem = syntax::DiagnoseInvalidUtf8(source.text());
  try {
    if (!problem) {
      PipelineSuite suite =
          SuiteReader(may_lack_expect, problems).Read(edit::ReadYamlDatum(source, edit::Scalars::kAsText));
      return problems.has_errors() ? std::nullopt : std::optional(std::move(suite));
    }
  } catch (const edit::DataError& error) {
    problem = Diagnostic(syntax::Code::kTestFile, error.diagnostic.range, error.diagnostic.message)
                  .Help(syntax::HelpForTypingSlip(source.text(), error.diagnostic.range.start));
  }
  problems.Add(std::move(*problem));
  return std::nullopt;
}

}  // namespace oxbow::workspace::testing
