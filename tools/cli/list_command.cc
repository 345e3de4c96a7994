#include "eval/alloy/variables.h"
#include "model/inventory.h"
#include "syntax/line_index.h"
#include "tools/cli/batch.h"
#include "tools/cli/catalog_flag.h"
#include "tools/cli/commands.h"
#include "workspace/machine_world.h"

namespace oxbow::cli {
namespace {

constexpr Flag kInventory{"WHAT", "", "components, env, endpoints or secrets"};
constexpr Flag kListJson{"--json", "", "Print an array of {file, line, address, name}"};
constexpr Flag kListFlags[] = {kInventory, kPaths,   kListJson, kAlloyVersion, kCatalogFile,
                               kEmbedded,  kVerbose, kThreads,  kStdinName,    kLanguage};

model::Inventory InventoryNamed(const std::string& name) {
  constexpr std::string_view kNames[] = {"components", "env", "endpoints", "secrets"};
  const auto* found = std::ranges::find(kNames, name);
  if (found == std::end(kNames))
    throw UsageError(Compose("`list` takes {}, not {}", syntax::CiteAll(kNames, "or"), syntax::Cite(name)));
  return static_cast<model::Inventory>(found - kNames);
}

// A row of JSON has a comma before it.
std::string RowOfHolding(const model::Holding& holding, const std::string& path, std::uint32_t line,
                         bool as_json) {
  if (!as_json)
    return Compose("{}:{}\t{}\t{}\n", syntax::PrintablePath(path), line, syntax::Printable(holding.address),
                   syntax::Printable(holding.name));
  std::string row;
  syntax::AppendJsonString(path, row += ",\n  {\"file\":");
  syntax::AppendJsonString(holding.address, row += Compose(R"(,"line":{},"address":)", line));
  syntax::AppendJsonString(holding.name, row += R"(,"name":)");
  return row + '}';
}

ExitStatus RunList(const Arguments& arguments, Console& console) {
  const model::Inventory kind = InventoryNamed(arguments.Required(kInventory));
  const bool as_json = arguments.Has(kListJson);
  const std::optional<catalog::Catalog> given = ReadCatalog(arguments);
  const workspace::FileWorld world;
  Batch batch(InputFlags(arguments), console, Batch::Purpose::kQuery);
  batch.RequireAlloy();
  std::vector<std::string> json_rows(batch.inputs().size());
  const ExitStatus status = batch.Run([&](const workspace::Input& input, workspace::Reader reader) {
    const workspace::Document document = Batch::Read(input, reader);
    const catalog::Catalog& catalog = given ? *given : CatalogFor(input.settings->check);
    const syntax::LineIndex lines(document.source().text());
    syntax::Diagnostics errors = document.is_broken() ? document.problems() : syntax::Diagnostics();
    Outcome outcome{.reading = batch.Tally(input, document)};
    std::string& rows = as_json ? json_rows[batch.files().IndexOf(input)] : outcome.out;
    for (const workspace::Region& region : document.regions()) {
      if (region.language() != syntax::Language::kAlloy) continue;
      const eval::SourceFile file{input.path, region.source()};
      const model::Config config({&file, 1}, eval::alloy::Variables(), world, catalog);
      if (config.root() == nullptr) {
        errors.AddAll(region.ToHost(config.documents().front().diagnostics()));
        continue;
      }
      for (const model::Holding& holding : TakeInventory(config, catalog, kind))
        rows += RowOfHolding(holding, input.path, lines.PositionOf(region.ToHost(holding.range).start).line,
                             as_json);
    }
    return errors.empty() ? outcome : batch.Refuse(input, document.source(), errors);
  });
  batch.Account();
  std::string rows;
  for (const std::string& more : json_rows) rows += more;
  if (as_json) console.Out(rows.empty() ? "[]\n" : '[' + rows.substr(1) + "\n]\n");
  return status;
}

}  // namespace

constexpr Command kListCommand{
    .name = "list",
    .summary = "List components, environment variables, endpoints or hard-coded secrets",
    .flags = kListFlags,
    .footer = R"(Examples:
  oxbow list endpoints .
  oxbow list env . | cut -f3 | sort -u

Each row has a location, an address and a name, separated by tabs. Secret values are never printed.)",
    .run = RunList};

}  // namespace oxbow::cli
