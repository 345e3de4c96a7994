#include "edit/diff/report.h"
#include "tools/cli/catalog_flag.h"
#include "tools/cli/commands.h"
#include "tools/cli/console.h"
#include "tools/cli/input_flags.h"
#include "workspace/comparison/comparison.h"

namespace oxbow::cli {
namespace {

enum class DiffFormat : std::uint8_t { kText, kJson, kMarkdown };

constexpr Flag kComparedPaths{"PATH", "",
                              "OLD and NEW: two files or two folders; with --git, any number of paths"};
constexpr Flag kGitRevision{"--git", "REV",
                            "Compare each PATH (default: the current folder) with this git revision"};
constexpr Flag kDiffFormat{"--format", "text|json|markdown", "Output format; the default is text"};
constexpr Flag kDiffEmbedded{kEmbedded.names, "",
                             "Accepted for consistency; embedded configs are always compared"};
constexpr Flag kDiffFlags[] = {kComparedPaths, kGitRevision, kDiffFormat, kAlloyVersion, kCatalogFile,
                               kDiffEmbedded,  kVerbose,     kStdinName,  kLanguage};

ExitStatus RunDiff(const Arguments& arguments, Console& console) {
  const DiffFormat format = arguments.Choice<DiffFormat>(kDiffFormat).value_or(DiffFormat::kText);
  const std::optional<catalog::Catalog> given = ReadCatalog(arguments);
  InputFlags flags(arguments);
  const workspace::Comparison::Options options{{.stdin_name = flags.stdin_name,
                                                .search = {.embedded = true, .language = flags.language},
                                                .releases = flags.releases},
                                               given ? &*given : nullptr,
                                               console.error_colour(),
                                               flags.verbose};
  workspace::Comparison comparison;
  if (const std::optional<std::string> revision = arguments.Last(kGitRevision)) {
    if (flags.paths.empty()) flags.paths = {"."};
    for (const std::string& path : flags.paths) comparison.AddSince(*revision, path, options);
  } else if (flags.paths.size() == 2) {
    comparison.Add(flags.paths[0], flags.paths[1], options);
  } else {
    throw UsageError("`diff` takes OLD and NEW, or `--git REV` and paths");
  }
  const auto& differences = comparison.differences;
  // With an error and no change, a report would say that they are the same.
  if (comparison.errors.empty() || !differences.empty())
    console.Out(format == DiffFormat::kText   ? ToText(differences)
                : format == DiffFormat::kJson ? ToJson(differences)
                                              : ToMarkdown(differences));
  console.Error(comparison.errors + comparison.notes);
  return differences.empty() && comparison.errors.empty() ? ExitStatus::kSuccess : ExitStatus::kFinding;
}

}  // namespace

constexpr Command kDiffCommand{.name = "diff",
                               .summary = "Show how two configs differ in meaning",
                               .flags = kDiffFlags,
                               .footer = R"(Examples:
  oxbow diff old.alloy new.alloy
  oxbow diff --git origin/main --format markdown configs/

Ignores layout, comments, the order of components and attributes, and equivalent forms of a value.
Secrets are hidden. Exits 0 if the configs are equivalent, and 1 if they may differ.)",
                               .run = RunDiff};

}  // namespace oxbow::cli
