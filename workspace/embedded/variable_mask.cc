#include "workspace/embedded/variable_mask.h"

#include "eval/bloblang/config_variables.h"
#include "syntax/strings.h"
#include "workspace/embedded/yaml_spelling.h"

namespace oxbow::workspace::embedded {
namespace {

constexpr char kMask = '_';

}  // namespace

std::optional<std::string> MaskVariables(std::string_view text) {
  std::optional<std::string> masked;
  for (const eval::bloblang::ConfigVariable& variable : eval::bloblang::FindConfigVariables(text)) {
    if (syntax::IsOneOf('\n', variable.fallback.value_or(""))) continue;
    if (!masked) masked = text;
    for (std::uint32_t at = variable.range.start; at < variable.range.end; ++at) {
      if (syntax::IsOneOf(text[at], "{}[],:#?")) (*masked)[at] = kMask;
    }
  }
  return masked;
}

std::string Unmask(std::string value, syntax::Range range, std::string_view masked, std::string_view text) {
  if (masked.substr(range.start, range.size()) == text.substr(range.start, range.size())) return value;
  const Spelling spelling = SpellScalar(masked, range, value);
  for (std::size_t at = 0; (at = value.find(kMask, at)) != std::string::npos; ++at) {
    const std::uint32_t written = spelling.ToHost(syntax::Range::At(at, 1)).start;
    if (written < masked.size() && masked[written] == kMask) value[at] = text[written];
  }
  return value;
}

}  // namespace oxbow::workspace::embedded
