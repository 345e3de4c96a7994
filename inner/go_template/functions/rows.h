// The parts of the table of functions, and what they share.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "inner/go_template/functions/function.h"
#include "syntax/sizes.h"

namespace oxbow::inner::go_template {

using eval::Kind;
using eval::Value;
using In = const Call&;

std::span<const Function> BuiltInFunctions();
std::span<const Function> StringFunctions();
std::span<const Function> WordFunctions();
std::span<const Function> RegexFunctions();
std::span<const Function> CollectionFunctions();
std::span<const Function> NumberFunctions();
std::span<const Function> DateFunctions();
std::span<const Function> EncodingFunctions();

inline Value Text(std::string_view text) { return Value::String(std::string(text)); }
inline Value ListOf(std::span<const Value> items) { return Value::Array({items.begin(), items.end()}); }
// A negative count sets no limit.
inline std::size_t AtMost(std::int64_t count) { return count < 0 ? SIZE_MAX : syntax::CappedSize(count); }

std::string Format(std::string_view format, std::span<const Value> arguments);
// Each that is not null, as `TextOf` gives it.
std::vector<Value> TextsOf(std::span<const Value> values);
// As Sprig reads any value: 0 for what is not a number.
std::int64_t LenientInt(const Value& value);

}  // namespace oxbow::inner::go_template
