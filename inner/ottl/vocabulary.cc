#include "inner/ottl/vocabulary.h"

#include <utility>

#include "inner/ottl/names.h"
#include "inner/ottl/parser.h"
#include "syntax/compose.h"
#include "syntax/strings.h"

namespace oxbow::inner::ottl {

std::vector<KnownPath> PathsIn(const Environment& environment) {
  const Context& context = *environment.context;
  // When the collector's own paths came is not known.
  const std::string prefixes =
      Compose(" {} {}{}", context.name, context.sees, environment.is_measured() ? " otelcol" : "");
  std::vector<KnownPath> paths;
  bool has_bare = false;
  for (const std::string_view prefix : syntax::SplitAt(' ', prefixes)) {
    if (prefix.empty() && std::exchange(has_bare, true)) continue;
    const Context* owner = prefix.empty() ? &context : FindPrefix(prefix);
    const std::string fields = Compose("{}{}", owner->fields, owner == &context ? " cache[]" : "");
    for (const std::string_view field : syntax::SplitAt(' ', fields)) {
      std::string spelling =
          Compose("{}{}{}", prefix, prefix.empty() ? "" : ".", field.substr(0, field.find('[')));
      Finding ignored;
      const std::optional<Node> path = Parse(spelling, Form::kValue, ignored);
      if (path && !CheckPath(*path, environment))
        paths.push_back({std::move(spelling), owner, field.ends_with("[]")});
    }
  }
  return paths;
}

std::vector<const Function*> FunctionsIn(const Environment& environment) {
  std::vector<const Function*> functions;
  for (const Function& function : AllFunctions()) {
    if (!CheckFunctionName({.kind = Kind::kCall, .name = std::string(function.name)}, environment))
      functions.push_back(&function);
  }
  return functions;
}

}  // namespace oxbow::inner::ottl
