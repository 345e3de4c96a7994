#include "tests/eval/bloblang/support.h"

#include "eval/bloblang/message_splitter.h"
#include "syntax/compose.h"

namespace oxbow::eval::bloblang {

std::optional<std::string> TestWorld::FindVariable(std::string_view name) const {
  const auto found = environment.find(name);
  return found != environment.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<syntax::Source> TestWorld::ReadFile(const std::string& path) const {
  const auto found = files.find(path);
  return found != files.end() ? std::optional(syntax::Source(found->second)) : std::nullopt;
}

std::string RunMapping(std::string_view mapping, std::string_view input, const TestWorld& world) {
  std::string out;
  const auto show = [&](const syntax::Diagnostic& error) {
    out += Compose("error[{}]: {}\n", NameOf(error.code), error.message);
  };
  syntax::Diagnostics diagnostics;
  const LoadOptions options{.path = "main.blobl", .world = &world, .operators = world.operators};
  if (const std::optional<Mapping> loaded = Mapping::Load(syntax::Source(mapping), options, diagnostics)) {
    Runner runner(*loaded, world, world.options);
    const std::string lines = std::string(input) + '\n';
    MessageSplitter splitter;
    splitter.Feed(lines);
    while (const std::optional<std::string_view> message = splitter.Next()) {
      if (const std::optional<RuntimeError> error = runner.Run(*message, out)) show(error->diagnostic);
    }
  }
  for (const syntax::Diagnostic& diagnostic : diagnostics) show(diagnostic);
  if (!out.empty()) out.pop_back();
  return out;
}

}  // namespace oxbow::eval::bloblang
