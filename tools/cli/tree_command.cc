#include "syntax/alloy/parse.h"
#include "syntax/dump.h"
#include "tools/cli/batch.h"
#include "tools/cli/commands.h"

namespace oxbow::cli {

ExitStatus Run(const TreeCommand& command, Console& console) {
  Batch batch(command.inputs, console);
  if (batch.has_several()) throw UsageError("`tree` takes one file");
  return batch.Run([&](const workspace::Input& input, workspace::Reader reader) {
    const syntax::Source source = reader.ReadAll();
    syntax::Diagnostics diagnostics;
    const syntax::Tree tree = syntax::alloy::Parse(source, diagnostics);
    (command.json ? syntax::DumpJson : syntax::DumpOutline)(
        tree, [&](std::string_view piece) { console.Out(piece); });
    return diagnostics.empty() ? Outcome() : batch.Refuse(input, source, diagnostics);
  });
}

}  // namespace oxbow::cli
