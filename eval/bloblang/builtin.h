// The library: one constant table, which loading, calls, the editor, the documentation and tests all read.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eval/bloblang/coercion.h"
#include "eval/bloblang/vocabulary.h"

namespace oxbow::eval::bloblang {

class Call;

inline constexpr std::size_t kMaxParameters = 3;

struct Parameter {
  enum class Count : std::uint8_t {
    kOne,       // Required, unless it has a default.
    kOptional,  // See `Call::Has`.
    kAny,       // Only as a row's one parameter. See `Call::arguments`.
  };

  constexpr bool is_required() const { return count == Count::kOne && default_json.empty(); }

  std::string_view name;
  Takes takes = Takes::kAny;
  std::string_view default_json;  // Such as `1`, `false` or `"IEEE"`; empty if there is no default.
  Count count = Count::kOne;
  bool must_be_constant = false;
};

enum class Form : bool { kFunction, kMethod };

// What the evaluator charges to the budget for a call. Code that does more spends the rest itself.
enum class Cost : std::uint8_t {
  kDeep,      // The whole weight of the target, the arguments and the result.
  kShallow,   // Their bytes or their own members, but not what those hold: `append`, `map_each`, `keys`.
  kConstant,  // Nothing: `length`, `index`, `type`.
};

struct Builtin {
  struct Example {
    std::string_view mapping;
    std::string_view result;  // As `oxbow eval --json` prints it.
    std::string_view input = "{}";
  };

  constexpr std::span<const Parameter> parameters() const {
    std::size_t count = 0;
    while (count < takes.size() && !takes[count].name.empty()) ++count;
    return {takes.data(), count};
  }
  // For any argument, also of a variadic row.
  constexpr const Parameter& parameter(std::size_t index) const { return takes[is_variadic() ? 0 : index]; }
  constexpr bool is_variadic() const { return takes[0].count == Parameter::Count::kAny; }

  std::string_view name;
  Form form = Form::kMethod;
  Takes target = Takes::kAny;  // Of a method.
  std::array<Parameter, kMaxParameters> takes;
  Cost cost = Cost::kDeep;
  bool is_constant = false;  // A function that counts as a literal, as `deleted()` does.
  // Runs once, on loading, if its inputs are constant and no argument `no_cache` is true. Its result then
  // counts as a literal, and its error is a load error.
  bool is_static = false;
  bool recovers = false;       // A method that also runs when its target fails. See `Call::outcome`.
  bool defers_target = false;  // A method that evaluates its target itself, as a last query argument.
  bool is_deprecated = false;
  std::string_view replacement;  // The name to use in place of a deprecated one, if there is one.
  std::string_view summary;
  Example example;
  // Optional. Checks the arguments and makes what `run` needs from them, such as a compiled pattern: see
  // `Prepared`. If every argument but the queries is constant, it runs once, on loading, and its error is a
  // load error; otherwise before each `run`. Of the call, it may use only the arguments.
  Result (*prepare)(const Call&) = nullptr;
  // Gets a target and arguments coerced to their types. A `Failure` that it throws becomes an error that a
  // mapping can recover, unless it is a limit; but throwing is slow. Null for a name that is not built.
  Result (*run)(const Call&) = nullptr;
};

// The rows that steer evaluation, which control.cc has: `apply`, `bloblang`, `catch`, `deleted`, `from`,
// `from_all`, `map`, `nothing`, `or` and `var`.
std::span<const Builtin> ControlBuiltins();

// The rest is defined in library/.

// Every row of Benthos, those above included, as the groups that the documentation has.
struct BuiltinGroup {
  std::string_view title;
  std::span<const Builtin> (*rows)();
};
std::span<const BuiltinGroup> AllBuiltinGroups();

// Null if there is none.
const Builtin* FindBuiltin(Form form, std::string_view name, Dialect dialect = Dialect::kUnknown);
std::vector<const Builtin*> BuiltinsOf(Form form, Dialect dialect);

// What Bento's `x[0]` and `x[1:4]` call.
const Builtin& SubscriptBuiltin(bool is_slice);

// `slice(low: integer, high?: integer)`
std::string Signature(const Builtin& builtin);

}  // namespace oxbow::eval::bloblang
