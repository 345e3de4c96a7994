#include "edit/data/from_alloy.h"
#include "edit/data/to_alloy.h"
#include "model/file.h"
#include "tools/cli/batch.h"
#include "tools/cli/commands.h"

namespace oxbow::cli {
namespace {

enum class Notation : std::uint8_t { kJson, kAlloy };

constexpr Flag kConvertTo{"--to", "json|alloy", "From Alloy to JSON, or from JSON or YAML to Alloy"};
constexpr Flag kConvertFlags[] = {kOnePath, kConvertTo, kStdinName, kAnyAlloyVersion};

ExitStatus RunConvert(const Arguments& arguments, Console& console) {
  const std::optional<Notation> notation = arguments.Choice<Notation>(kConvertTo);
  if (!notation) throw UsageError("say `--to json` or `--to alloy`");
  Batch batch(InputFlags(arguments), console);
  if (batch.has_several()) throw UsageError("`convert` takes one file");
  if (notation == Notation::kJson) batch.RequireOnePlainFile("convert --to json");
  batch.RequireAlloy();
  return batch.Run([&](const workspace::Input& input, workspace::Reader reader) -> Outcome {
    const syntax::Source source = reader.ReadAll();
    syntax::Diagnostics errors;
    if (notation == Notation::kAlloy) {
      const std::optional<syntax::Source> config = edit::FromDataForm(source, input.settings->format, errors);
      return config ? Outcome{.text = config} : batch.Refuse(input, source, errors);
    }
    const model::File document(input.path, source);
    if (!document.parsed_cleanly()) return batch.Refuse(input, source, document.diagnostics());
    const std::optional<std::string> data = edit::ToDataForm(document.tree().root(), errors);
    return data ? Outcome{.out = *data + '\n'} : batch.Refuse(input, source, errors);
  });
}

}  // namespace

constexpr Command kConvertCommand{.name = "convert",
                                  .summary = "Convert a config to JSON, or JSON or YAML to a config",
                                  .flags = kConvertFlags,
                                  .footer = R"-(Examples:
  oxbow convert --to json config.alloy | jq '.blocks[].name'
  oxbow convert --to alloy config.yaml > config.alloy

The data form, here as YAML:
  blocks:
    - name: loki.write
      label: main
      blocks:
        - name: endpoint
          attributes:
            name: eu
            url: {$expr: 'sys.env("URL")'}

A string is always text; only `$expr` contains code. Comments are not preserved.)-",
                                  .run = RunConvert};

}  // namespace oxbow::cli
