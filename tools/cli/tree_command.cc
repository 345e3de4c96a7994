#include "syntax/dump.h"
#include "syntax/mistakes/document.h"
#include "syntax/parse.h"
#include "tools/cli/batch.h"
#include "tools/cli/commands.h"

namespace oxbow::cli {
namespace {

constexpr Flag kTreeJson{"--json", "", "Print JSON instead of an outline"};
constexpr Flag kTreeFlags[] = {kOnePath, kTreeJson, kStdinName, kLanguage, kAnyAlloyVersion};

ExitStatus RunTree(const Arguments& arguments, Console& console) {
  Batch batch(InputFlags(arguments), console);
  batch.RequireOnePlainFile("tree");
  return batch.Run([&](const workspace::Input& input, workspace::Reader reader) {
    const syntax::Source source = Batch::Read(input, reader).source();
    syntax::Diagnostics diagnostics;
    syntax::Tree tree =
        syntax::Parse(source, Batch::LanguageOf(input), diagnostics, nullptr, input.settings->format.dialect);
    // All the rest of the file would be listed token by token, at the deepest indentation.
    if (diagnostics.Has(syntax::Code::kNestingLimit)) tree = syntax::OpaqueTree(source);
    (arguments.Has(kTreeJson) ? syntax::DumpJson : syntax::DumpOutline)(
        tree, [&](std::string_view piece) { console.Out(piece); });
    return diagnostics.empty() ? Outcome() : batch.Refuse(input, source, diagnostics);
  });
}

}  // namespace

constexpr Command kTreeCommand{.name = "tree",
                               .summary = "Print a file's lossless syntax tree",
                               .flags = kTreeFlags,
                               .footer = R"(Examples:
  oxbow tree config.alloy
  echo 'a = 1 + 2' | oxbow tree --json

Invalid input has a tree too; its errors go to standard error, and the exit status is 1.)",
                               .run = RunTree};

}  // namespace oxbow::cli
