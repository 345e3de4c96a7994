// `${NAME}` and `${NAME:default}`, which Benthos replaces in a config's text before it reads that.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/source_map.h"

namespace oxbow::eval::bloblang {

struct ConfigVariable {
  // `given` is what the environment has. Nothing if that is nothing, and there is no default.
  std::optional<std::string> ValueFor(std::optional<std::string> given) const;

  syntax::Range range;
  std::string_view name;
  std::optional<std::string_view> fallback;
  bool is_base64 = false;   // It ends in `|base64decode`.
  bool is_escaped = false;  // `${{NAME}}`, which stands for the literal `${NAME}`.
};

// The one that `text` starts with.
std::optional<ConfigVariable> ReadConfigVariable(std::string_view text);
// In order.
std::vector<ConfigVariable> FindConfigVariables(std::string_view text);

struct FilledText {
  syntax::SourceMap map;
  std::vector<syntax::Range> values;  // Where each variable's value is in the new text.
};

// `variables` are those of `text`. `value_of` gets the index of each that is not escaped.
FilledText FillConfigVariables(std::string_view text, std::span<const ConfigVariable> variables,
                               const std::function<std::string(std::size_t)>& value_of);

// Whether `range` has a byte in one of `ranges`, which are in order and apart.
bool Overlaps(std::span<const syntax::Range> ranges, syntax::Range range);

}  // namespace oxbow::eval::bloblang
