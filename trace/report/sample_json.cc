#include "trace/report/sample_json.h"

#include <algorithm>

#include "eval/failure.h"
#include "eval/json/json.h"
#include "eval/time/typed_time.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/suggest.h"

namespace oxbow::trace {
namespace {

using eval::Kind;

// Each gives what is wrong, or nothing.
std::string ReadPairs(const eval::Field& field, Labels& pairs) {
  if (!field.value.Is(Kind::kObject)) return Compose("`{}` must be an object of strings", field.key);
  for (const auto& [name, value] : field.value.fields()) {
    if (!value.Is(Kind::kString))
      return Compose("{} in `{}` must be a string", syntax::Cite(name), field.key);
    pairs.emplace(name, value.string());
  }
  return {};
}

std::string ReadSampleField(const eval::Field& field, Sample& sample) {
  constexpr std::string_view kKeys[] = {"labels", "line", "timestamp", "structured_metadata"};
  if (std::ranges::find(kKeys, field.key) == std::end(kKeys)) {
    const std::optional<std::string_view> meant = syntax::NearestName(field.key, kKeys);
    return Compose("a sample has no field {}; {}", syntax::Cite(field.key),
                   meant
                       ? Compose("did you mean `{}`?", *meant)
                       : Compose("it has {}. For a log file, use `--lines`", syntax::CiteAll(kKeys, "and")));
  }
  if (field.value.Is(Kind::kNull)) return {};
  if (field.key == "labels") return ReadPairs(field, sample.labels);
  if (field.key == "structured_metadata") return ReadPairs(field, sample.metadata);
  const bool is_string = field.value.Is(Kind::kString);
  if (field.key == "line") {
    if (!is_string) return "`line` must be a string";
    sample.line = field.value.string();
    return {};
  }
  const std::optional<eval::Timestamp> time =
      is_string ? eval::ParseTypedTime(field.value.string()) : std::nullopt;
  if (!time) return "`timestamp` must be a time such as \"2024-05-01T12:00:00Z\"";
  sample.timestamp = InUtc(*time);
  return {};
}

void AppendMember(std::string_view key, std::string_view text, std::string& out) {
  out.append(",\"").append(key).append("\":");
  syntax::AppendJsonString(text, out);
}

void AppendPairs(std::string_view key, const Labels& pairs, const SecretTexts& secrets, std::string& out) {
  out.append(",\"").append(key).append("\":{");
  for (const auto& [name, value] : pairs) {
    if (out.back() != '{') out += ',';
    syntax::AppendJsonString(secrets.Hide(name), out);
    out += ':';
    syntax::AppendJsonString(secrets.Hide(value), out);
  }
  out += '}';
}

std::string PlaceInJson(const Site& site) { return site.file + ':' + std::to_string(site.line); }

void AppendChange(const Change& change, std::string& out) {
  constexpr std::string_view kParts[] = {"line", "timestamp", "labels", "structured_metadata", "extracted"};
  syntax::AppendJsonString(kParts[static_cast<std::size_t>(change.part)], out += "{\"part\":");
  if (change.part != Change::Part::kLine && change.part != Change::Part::kTimestamp)
    AppendMember("name", change.name, out);
  if (change.before) AppendMember("old", *change.before, out);
  if (change.is_null) out += ",\"new\":null";
  if (change.after && !change.is_null) AppendMember("new", *change.after, out);
  out += '}';
}

void AppendSteps(const History& history, std::string& out) {
  out += ",\"steps\":[";
  for (const std::shared_ptr<const Step>& step : history.steps) {
    out += out.back() == '[' ? "{\"name\":" : ",{\"name\":";
    syntax::AppendJsonString(step->site->name, out);
    AppendMember("place", PlaceInJson(*step->site), out);
    out.append(",\"depth\":").append(std::to_string(step->site->depth));
    if (!step->note.empty()) AppendMember("note", step->note, out);
    out += ",\"changes\":[";
    for (const Change& change : step->changes) AppendChange(change, out += out.back() == '[' ? "" : ",");
    out += "]}";
  }
  out += ']';
}

}  // namespace

std::optional<Sample> ParseSample(std::string_view json, std::string& why) try {
  const std::optional<eval::Value> object = eval::TryParseJson(json, eval::JsonNumbers::kInput, why);
  if (!object || !object->Is(Kind::kObject)) {
    why = Compose("a sample is one JSON object on one line{}. For a log file, use `--lines`",
                  object ? "" : "; " + why);
    return std::nullopt;
  }
  Sample sample;
  for (const eval::Field& field : object->fields()) {
    why = ReadSampleField(field, sample);
    if (!why.empty()) return std::nullopt;
  }
  return sample;
} catch (const eval::Failure& failure) {
  why = failure.what();
  return std::nullopt;
}

void AppendEndAsJson(const End& end, const SecretTexts& secrets, std::string& out, Tracer::Detail detail) {
  const Sample& sample = end.sample;
  out.append("{\"sample\":").append(std::to_string(end.history.number));
  AppendMember("at", end.component->name, out);
  if (end.site->endpoint != 0) out.append(",\"endpoint\":").append(std::to_string(end.site->endpoint));
  AppendPairs("labels", sample.labels, secrets, out);
  if (sample.line) AppendMember("line", secrets.Hide(*sample.line), out);
  if (sample.timestamp) AppendMember("timestamp", ToRfc3339(*sample.timestamp), out);
  if (sample.line) AppendPairs("structured_metadata", sample.metadata, secrets, out);
  if (end.fate != End::Fate::kArrived) {
    out += end.fate == End::Fate::kDropped ? ",\"dropped\":true" : ",\"undecided\":true";
    AppendMember("by", end.site->name, out);
    AppendMember("place", PlaceInJson(*end.site), out);
    AppendMember("reason", end.reason, out);
  }
  if (detail == Tracer::Detail::kSteps) AppendSteps(end.history, out);
  out += '}';
}

}  // namespace oxbow::trace
