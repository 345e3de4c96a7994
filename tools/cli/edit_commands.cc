// `set`, `add`, `remove`, `rename`, `insert`, `migrate` and `apply`.
#include "edit/operation.h"
#include "edit/rename.h"
#include "syntax/compose.h"
#include "tools/cli/check_flags.h"
#include "tools/cli/commands.h"
#include "tools/cli/edit_run.h"

namespace oxbow::cli {
namespace {

using edit::Address;

constexpr Flag kNewValue{"EXPR", "", "The new value, as Alloy code"};
constexpr Flag kNewText{"TEXT", "", "An element, a `key = value`, or statements"};
constexpr Flag kNewLabel{"LABEL", "", "The new label"};
constexpr Flag kAsString{"--string", "", "Treat the value as plain text and quote it"};
constexpr Flag kBefore{"--before", "", "Add before each match instead of inside it"};
constexpr Flag kAfter{"--after", "", "Add after each match instead of inside it"};
constexpr Flag kIfAbsent{"--if-absent", "", "Skip anything that is already present"};
constexpr Flag kForce{"--force", "", "Remove a block even if it is still in use"};
constexpr Flag kFromRelease{"--from", "RELEASE", "The release you run now; report what changes after it"};
constexpr Flag kParents{"--parents", "", "Create missing blocks and objects after the last wildcard"};
constexpr Flag kUnlink{"--unlink", "", "Also remove the component from lists that refer to it"};
constexpr Flag kNewComponent{"TEXT", "", "The new component, without its connections"};
constexpr Flag kPlanFile{"PLAN", "", "A YAML or JSON file with a list of edits"};

template <typename... Own>
constexpr auto WithEditFlags(Own... own) {
  return std::array{own...,        kPaths,    kWrite,         kList,           kDiff,
                    kAlloyVersion, kEmbedded, kEverywhere,    kVerbose,        kThreads,
                    kStdinName,    kLanguage, kCheckFragment, kCheckStability, kCheckCommunity};
}

constexpr auto kSetFlags = WithEditFlags(kAddress, kNewValue, kAsString, kParents, kVerify);
constexpr auto kAddFlags = WithEditFlags(kAddress, kNewText, kBefore, kAfter, kIfAbsent, kAsString, kVerify);
constexpr auto kRemoveFlags = WithEditFlags(kAddress, kForce, kUnlink, kMergeFolders, kVerify);
constexpr auto kRenameFlags = WithEditFlags(kAddress, kNewLabel, kMergeFolders, kVerify);
constexpr auto kInsertFlags = WithEditFlags(kAddress, kNewComponent, kMergeFolders, kVerify);
constexpr auto kApplyFlags = WithEditFlags(kPlanFile, kMergeFolders);
constexpr auto kMigrateFlags = WithEditFlags(kFromRelease, kMergeFolders, kVerify);

ExitStatus RunSet(const Arguments& arguments, Console& console) {
  const Address address = Address::Parse(arguments.Required(kAddress));
  const std::string text = arguments.Required(kNewValue);
  const edit::Snippet value =
      arguments.Has(kAsString) ? edit::Snippet::String(text) : edit::Snippet::Expression(text);
  return RunEdit(arguments, console, {address, edit::SetValue{value, arguments.Has(kParents)}});
}

ExitStatus RunAdd(const Arguments& arguments, Console& console) {
  const Address address = Address::Parse(arguments.Required(kAddress));
  const std::string text = arguments.Required(kNewText);
  if (arguments.Has(kBefore) && arguments.Has(kAfter))
    throw UsageError("`--before` cannot be combined with `--after`");
  std::optional<edit::Side> side;
  if (arguments.Has(kBefore)) side = edit::Side::kBefore;
  if (arguments.Has(kAfter)) side = edit::Side::kAfter;
  const edit::Addition addition =
      arguments.Has(kAsString) ? edit::Addition::OfString(text) : edit::Addition::OfCode(text);
  return RunEdit(arguments, console, {address, edit::AddText{addition, side, arguments.Has(kIfAbsent)}});
}

ExitStatus RunRemove(const Arguments& arguments, Console& console) {
  const Address address = Address::Parse(arguments.Required(kAddress));
  return RunEdit(arguments, console,
                 {address, edit::RemoveMatches{arguments.Has(kForce), arguments.Has(kUnlink)}});
}

ExitStatus RunRename(const Arguments& arguments, Console& console) {
  const Address address = Address::Parse(arguments.Required(kAddress));
  const std::string label = arguments.Required(kNewLabel);
  edit::RequireLabel(label);
  return RunEdit(arguments, console, {address, edit::RenameTo{label}});
}

ExitStatus RunInsert(const Arguments& arguments, Console& console) {
  const Address address = Address::Parse(arguments.Required(kAddress));
  return RunEdit(arguments, console, {address, edit::NewComponent::Parse(arguments.Required(kNewComponent))});
}

ExitStatus RunApply(const Arguments& arguments, Console& console) {
  const std::string path = arguments.Required(kPlanFile);
  const std::span<const std::string> paths = arguments.All(kPaths);
  if (path == "-" && (paths.empty() || std::ranges::count(paths, "-") > 0))
    throw UsageError("the plan and the config cannot both come from standard input");
  syntax::Source text;
  const std::string trouble = workspace::TroubleOf([&] {
    text = path == "-" ? workspace::Reader::OfStandardInput().ReadAll() : workspace::ReadFile(path);
  });
  if (trouble.empty())
    return RunPlan(arguments, console,
                   edit::Plan::Parse(path == "-" ? workspace::kUnnamedInput : path, text));
  console.Error(Trouble(path, trouble).errors);
  return ExitStatus::kTrouble;
}

ExitStatus RunMigrate(const Arguments& arguments, Console& console) {
  const catalog::Releases from = ReleasesOf(arguments, kFromRelease);
  const catalog::Releases to = ReleasesOf(arguments);
  if (!from.empty() && !to.empty() && to.newest() < from.oldest())
    throw UsageError("`--from` must not be later than `--alloy-version`");
  const edit::Migration migration{from.empty() ? std::nullopt : std::optional(from.oldest())};
  return RunEdit(arguments, console, {std::nullopt, migration});
}

}  // namespace

constexpr Command kSetCommand{.name = "set",
                              .summary = "Set the value of attributes, keys or elements",
                              .flags = kSetFlags,
                              .footer = R"-(Examples:
  oxbow set logging.level '"debug"' config.alloy
  oxbow set -w --string 'prometheus.remote_write.*.endpoint.url' https://mimir/push .
  oxbow set --diff 'loki.write.main.endpoint[name=="eu"].tenant_id' 'sys.env("TENANT")' .
  oxbow set -w --parents --string '**.loki.write.*.external_labels.site' oslo .

A missing attribute or key is created. A formatted file stays formatted; in other files, only the value
changes. If any file fails, nothing is written. See `oxbow get --help` for addresses.)-",
                              .run = RunSet};

constexpr Command kAddCommand{.name = "add",
                              .summary = "Add statements, elements or keys",
                              .flags = kAddFlags,
                              .footer = R"(Examples:
  oxbow add . 'logging { level = "warn" }' config.alloy
  oxbow add -w --if-absent 'loki.process.*.forward_to' loki.write.spare.receiver .
  oxbow add --before 'loki.process.app.stage.drop' 'stage.decolorize { }' config.alloy

See `oxbow get --help` for addresses.)",
                              .run = RunAdd};

constexpr Command kRemoveCommand{.name = "remove",
                                 .summary = "Remove blocks, attributes, keys or elements",
                                 .flags = kRemoveFlags,
                                 .footer = R"(Examples:
  oxbow remove 'prometheus.remote_write.main.endpoint[name=="old"]' config.alloy
  oxbow remove -w 'prometheus.scrape.*.honor_labels' .
  oxbow remove -w --unlink loki.write.old .

Comments directly above a match or at its end are removed with it.
See `oxbow get --help` for addresses.)",
                                 .run = RunRemove};

constexpr Command kRenameCommand{.name = "rename",
                                 .summary = "Change a block's label and update all references",
                                 .flags = kRenameFlags,
                                 .footer = R"(Examples:
  oxbow rename prometheus.remote_write.default mimir config.alloy
  oxbow rename -w --merge loki.write.default central /etc/alloy
  oxbow rename -w declare.scrape.argument.url address modules.alloy

Works on components, `declare`, `argument`, `export`, `foreach` and imports. Files that import a
module are updated too, if they are among the given paths.)",
                                 .run = RunRename};

constexpr Command kInsertCommand{.name = "insert",
                                 .summary = "Insert a new component upstream of each match",
                                 .flags = kInsertFlags,
                                 .footer = R"(Examples:
  oxbow insert -w 'prometheus.remote_write.*' 'prometheus.relabel "trim" { }' .
  oxbow insert --diff 'otelcol.exporter.otlp.*' 'otelcol.processor.batch "b" { }' .
  oxbow insert prometheus.scrape.pods 'discovery.relabel "only" { }' config.alloy

Data that went to the match now goes through the new component first. Running it again changes nothing.)",
                                 .run = RunInsert};

constexpr Command kApplyCommand{.name = "apply",
                                .summary = "Apply a list of edits as one transaction",
                                .flags = kApplyFlags,
                                .footer = R"(Examples:
  oxbow apply --diff plan.yaml .
  oxbow apply -w plan.yaml .

A plan:
  - rename: loki.write.main
    to: central
  - set: loki.write.central.endpoint.tenant_id
    string: ops                 # or `value:`, an expression
  - add: .
    text: livedebugging { }
    if-absent: true             # each flag of an edit is a key

If a step fails, or the result has a new error, nothing is written.)",
                                .run = RunApply};

constexpr Command kMigrateCommand{.name = "migrate",
                                  .summary = "Bring River and older Alloy configs up to date",
                                  .flags = kMigrateFlags,
                                  .footer = R"(Examples:
  oxbow migrate agent.river > config.alloy
  oxbow migrate --diff --from 1.5 --alloy-version 1.18 .

Rewrites deprecated functions (`env` becomes `sys.env`) and renamed arguments, and warns about removed
features, naming their replacements. With `--from`, it also warns about changes to defaults and
behaviour that affect the config.)",
                                  .run = RunMigrate};

}  // namespace oxbow::cli
