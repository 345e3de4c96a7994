#include "check/alloy/foreign/inline_yaml.h"

#include <cassert>

#include "eval/failure.h"
#include "inner/yaml/check.h"
#include "syntax/alloy/string_map.h"

namespace oxbow::check::alloy {

void CheckInlineYaml(const Subject& subject, Diagnostics& diagnostics) {
  const inner::yaml::Shape* shape = inner::yaml::FindShape(subject.words.front());
  assert(shape != nullptr);
  subject.ForEachText([&](std::string_view text, const Place& place) {
    try {
      std::optional<inner::Problem> problem = inner::yaml::Check(text, *shape);
      if (!problem) return;
      problem->message = Compose("in the YAML of `{}`, {}", subject.name, problem->message);
      Diagnostic diagnostic = inner::ToDiagnostic(std::move(*problem), Code::kRuleYaml,
                                                  syntax::alloy::MapString(place.node, text));
      // Another tool may fill it in first.
      const bool is_template =
          text.find("{{") != std::string_view::npos || text.find("${") != std::string_view::npos;
      diagnostics.Add(is_template ? std::move(diagnostic).AsWarning() : std::move(diagnostic));
    } catch (const eval::Failure& failure) {
      diagnostics.Add({failure.code, place.node.range(), failure.what()});
    }
  });
}

}  // namespace oxbow::check::alloy
