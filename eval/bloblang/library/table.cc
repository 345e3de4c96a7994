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

const Builtin* FindAmong(std::span<const Builtin> rows, Form form, std::string_view name) {
  for (const Builtin& row : rows) {
    if (row.form == form && row.name == name) return &row;
  }
  return nullptr;
}

std::string DescribeParameter(const Parameter& parameter) {
  return Compose("{}{}{}: {}{}{}", parameter.count == Parameter::Count::kAny ? "..." : "", parameter.name,
                 parameter.count == Parameter::Count::kOptional ? "?" : "", NameOf(parameter.takes),
                 parameter.default_json.empty() ? "" : " = ", parameter.default_json);
}

}  // namespace

std::span<const BuiltinGroup> AllBuiltinGroups() { return kBuiltinGroups; }

const Builtin* FindBuiltin(Form form, std::string_view name, Dialect dialect) {
  for (const std::span<const Builtin> rows : library::AdditionsOf(dialect)) {
    if (const Builtin* row = FindAmong(rows, form, name)) return row;
  }
  if (library::Lacks(dialect, form, name)) return nullptr;
  for (const BuiltinGroup& group : kBuiltinGroups) {
    if (const Builtin* row = FindAmong(group.rows(), form, name)) return row;
  }
  return nullptr;
}

std::vector<const Builtin*> BuiltinsOf(Form form, Dialect dialect) {
  std::vector<const Builtin*> found;
  for (const BuiltinGroup& group : kBuiltinGroups) {
    for (const Builtin& row : group.rows()) {
      if (row.form == form && !library::Lacks(dialect, form, row.name)) found.push_back(&row);
    }
  }
  for (const std::span<const Builtin> rows : library::AdditionsOf(dialect)) {
    for (const Builtin& row : rows) {
      if (row.form == form) found.push_back(&row);
    }
  }
  return found;
}

std::string Signature(const Builtin& builtin) {
  std::string parameters;
  for (const Parameter& parameter : builtin.parameters())
    parameters += (parameters.empty() ? "" : ", ") + DescribeParameter(parameter);
  return Compose("{}({})", builtin.name, parameters);
}

}  // namespace oxbow::eval::bloblang
