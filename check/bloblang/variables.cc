#include "check/bloblang/variables.h"

#include <algorithm>
#include <string>

#include "syntax/strings.h"

namespace oxbow::check::bloblang {
namespace {

using eval::bloblang::ConfigVariable;
using syntax::Range;

// What an unknown may be: a value or a part of a name, statements, an operator, a case, a field, a string
// or nothing. Each `?` is a name of its own.
constexpr std::string_view kStandIns[] = {"?", "? = ?", "+", "? => ?", "\"?\": ?", "\"?\"", ""};
constexpr std::size_t kStatementStandIn = 1;
// Each try is a parse.
constexpr std::size_t kMostTries = 256;

std::string SpellStandIn(std::string_view pattern, std::size_t index) {
  std::string spelt;
  for (const char byte : pattern) spelt += byte == '?' ? "v" + std::to_string(index) : std::string(1, byte);
  return spelt;
}

bool IsAloneOnItsLine(std::string_view text, Range range) {
  const std::size_t before = text.substr(0, range.start).find_last_not_of(" \t");
  const std::size_t after = text.find_first_not_of(" \t", range.end);
  return (before == std::string_view::npos || text[before] == '\n') &&
         (after == std::string_view::npos || syntax::IsOneOf(text[after], "\r\n#"));
}

}  // namespace

FilledMapping::FilledMapping(std::string_view text, std::vector<ConfigVariable> variables,
                             const eval::World* world, const CountErrors& count_errors) {
  std::vector<std::optional<std::string>> values;
  std::vector<std::size_t> unknown;
  for (const ConfigVariable& variable : variables) {
    values.push_back(variable.ValueFor(world != nullptr ? world->Environment(variable.name) : std::nullopt));
    if (!values.back() && !variable.is_escaped) unknown.push_back(values.size() - 1);
  }
  std::vector<std::size_t> stand_ins(variables.size());
  const auto fill = [&] {
    filled_ = FillConfigVariables(text, variables, [&](std::size_t index) {
      return values[index] ? *values[index] : SpellStandIn(kStandIns[stand_ins[index]], index);
    });
    return unknown.empty() ? 0 : count_errors(source());
  };

  std::size_t fewest = fill();
  // Those on a line of their own are the likeliest to be something other than a value.
  std::vector<std::size_t> doubtful = unknown;
  std::ranges::stable_partition(
      doubtful, [&](std::size_t index) { return IsAloneOnItsLine(text, variables[index].range); });
  doubtful.resize(fewest == 0 ? 0 : std::min(doubtful.size(), kMostTries / std::size(kStandIns)));
  for (const std::size_t index : doubtful) {
    std::size_t best = 0;
    for (stand_ins[index] = 1; fewest > 0 && stand_ins[index] < std::size(kStandIns); ++stand_ins[index]) {
      if (const std::size_t errors = fill(); errors < fewest) {
        fewest = errors;
        best = stand_ins[index];
      }
    }
    stand_ins[index] = best;
  }
  if (!doubtful.empty()) fill();

  for (const std::size_t index : unknown) {
    unknowns_.push_back(filled_.values[index]);
    has_unknown_statements_ = has_unknown_statements_ || stand_ins[index] == kStatementStandIn;
  }
}

std::optional<syntax::Diagnostic> FilledMapping::ToWritten(syntax::Diagnostic diagnostic) const {
  using eval::bloblang::Overlaps;
  if (!diagnostic.is_error() && Overlaps(unknowns_, diagnostic.range)) return std::nullopt;
  if (Overlaps(filled_.values, diagnostic.range)) diagnostic.guess.clear();
  // Also one that only touches a variable, as it may be there for the sake of this one value.
  const auto touches_variable = [&](const syntax::TextEdit& edit) {
    return Overlaps(filled_.values, {std::max(edit.range.start, 1U) - 1, edit.range.end + 1});
  };
  if (std::ranges::any_of(diagnostic.fix, touches_variable)) diagnostic.fix.clear();
  for (syntax::TextEdit& edit : diagnostic.fix) edit.range = filled_.map.ToSource(edit.range);
  diagnostic.range = filled_.map.ToSource(diagnostic.range);
  if (diagnostic.note) diagnostic.note->range = filled_.map.ToSource(diagnostic.note->range);
  return diagnostic;
}

}  // namespace oxbow::check::bloblang
