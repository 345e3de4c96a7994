#include "eval/bloblang/builtin.h"
#include "eval/bloblang/library/rows.h"
#include "syntax/compose.h"

namespace oxbow::eval::bloblang {
namespace {

constexpr BuiltinGroup kBuiltinGroups[] = {
    {"Control", ControlBuiltins},
    {"The message and the host", library::MessageRows},
    {"Clocks, counters and identifiers", library::GeneratorRows},
    {"Types", library::ConversionRows},
    {"Numbers", library::NumberRows},
    {"Strings", library::StringRows},
    {"Escaping", library::EscapingRows},
    {"Regular expressions", library::PatternRows},
    {"Arrays", library::ArrayRows},
    {"Queries over members", library::QueryRows},
    {"Sorting and duplicates", library::OrderRows},
    {"Objects", library::ObjectRows},
    {"Data formats", library::ParsingRows},
    {"Encodings and hashes", library::EncodingRows},
    {"Time", library::TimeRows},
};

std::string DescribeParameter(const Parameter& parameter) {
  return Compose("{}{}{}: {}{}{}", parameter.count == Parameter::Count::kAny ? "..." : "", parameter.name,
                 parameter.count == Parameter::Count::kOptional ? "?" : "", NameOf(parameter.takes),
                 parameter.default_json.empty() ? "" : " = ", parameter.default_json);
}

}  // namespace

std::span<const BuiltinGroup> AllBuiltinGroups() { return kBuiltinGroups; }

const Builtin* FindBuiltin(Form form, std::string_view name) {
  for (const BuiltinGroup& group : kBuiltinGroups) {
    for (const Builtin& row : group.rows()) {
      if (row.form == form && row.name == name) return &row;
    }
  }
  return nullptr;
}

std::string Signature(const Builtin& builtin) {
  std::string parameters;
  for (const Parameter& parameter : builtin.parameters())
    parameters += (parameters.empty() ? "" : ", ") + DescribeParameter(parameter);
  return Compose("{}({})", builtin.name, parameters);
}

}  // namespace oxbow::eval::bloblang
