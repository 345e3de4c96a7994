#include "eval/alloy/variables.h"
#include "model/config.h"
#include "model/drawing.h"
#include "syntax/line_index.h"
#include "tools/cli/batch.h"
#include "tools/cli/catalog_flag.h"
#include "tools/cli/commands.h"
#include "workspace/grouping.h"
#include "workspace/machine_world.h"

namespace oxbow::cli {
namespace {

enum class GraphFormat : std::uint8_t { kMermaid, kDot, kJson };

constexpr Flag kGraphFormat{"--format", "mermaid|dot|json", "Output format; the default is mermaid"};
constexpr Flag kGraphFlags[] = {kPaths,    kGraphFormat, kAlloyVersion, kCatalogFile,
                                kEmbedded, kVerbose,     kStdinName};

// One config to draw.
struct Subject {
  std::string title;
  std::vector<eval::SourceFile> files;
};

// A plain file joins `together`; each config in a host is a subject of its own.
Outcome ReadSubjects(const Batch& batch, const workspace::Input& input, workspace::Reader& reader,
                     Subject& together, std::vector<Subject>& subjects) {
  const workspace::Document document = Batch::Read(input, reader);
  const syntax::LineIndex lines(document.source().text());
  syntax::Diagnostics errors = document.is_broken() ? document.problems() : syntax::Diagnostics();
  for (const workspace::Region& region : document.regions()) {
    if (region.language() != syntax::Language::kAlloy) continue;
    errors.AddAll(region.ToHost(model::File(input.path, region.source()).diagnostics()));
    const std::uint32_t line = lines.PositionOf(region.ToHost(syntax::Range()).start).line;
    Subject& subject =
        document.is_host() ? subjects.emplace_back(Subject{Compose("{}:{}", input.path, line)}) : together;
    subject.files.push_back({input.path, region.source()});
  }
  if (errors.empty()) return {.reading = batch.Tally(input, document)};
  return batch.Refuse(input, document.source(), errors);
}

ExitStatus RunGraph(const Arguments& arguments, Console& console) {
  const GraphFormat format = arguments.Choice<GraphFormat>(kGraphFormat).value_or(GraphFormat::kMermaid);
  const std::optional<catalog::Catalog> given = ReadCatalog(arguments);
  Batch batch(InputFlags(arguments), console, Batch::Purpose::kQuery, Batch::Scope::kNamedFolders);
  std::vector<Subject> subjects;
  std::vector<Outcome> outcomes(batch.inputs().size());
  for (const std::vector<std::size_t>& group : GroupIntoConfigs(batch.inputs())) {
    Subject together{model::FolderOf(batch.inputs()[group[0]].path)};
    for (const std::size_t index : group) {
      outcomes[index] =
          Batch::Process(batch.inputs()[index], [&](const workspace::Input& input, workspace::Reader reader) {
            return ReadSubjects(batch, input, reader, together, subjects);
          });
    }
    if (!together.files.empty()) subjects.push_back(std::move(together));
  }
  const ExitStatus status = batch.Report([&](std::size_t index) { return std::move(outcomes[index]); });
  batch.Account();
  if (status != ExitStatus::kSuccess) return status;
  if (subjects.empty())
    throw UsageError(
        "there is no Alloy config to graph; only the `.alloy` files directly in a folder are read");

  const catalog::Catalog& catalog = given ? *given : CatalogFor(batch.inputs().front().settings->check);
  const workspace::FileWorld world;
  model::Graph graph;
  for (const Subject& subject : subjects) {
    const model::Config config(subject.files, eval::alloy::Variables(), world, catalog);
    graph.Add(config, subjects.size() > 1 || format == GraphFormat::kJson ? subject.title : "");
  }
  console.Out(format == GraphFormat::kDot    ? ToDot(graph)
              : format == GraphFormat::kJson ? ToJson(graph)
                                             : ToMermaid(graph));
  return status;
}

}  // namespace

constexpr Command kGraphCommand{.name = "graph",
                                .summary = "Print a config's data-flow graph",
                                .flags = kGraphFlags,
                                .footer = R"(Examples:
  oxbow graph config.alloy
  oxbow graph --format dot /etc/alloy | dot -Tsvg > pipeline.svg

The given files, or the .alloy files in a folder, are treated as one config.)",
                                .run = RunGraph};

}  // namespace oxbow::cli
