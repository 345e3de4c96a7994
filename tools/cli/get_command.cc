#include <atomic>

#include "edit/data/from_alloy.h"
#include "edit/literal.h"
#include "edit/near_miss.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "tools/cli/commands.h"
#include "tools/cli/edit_run.h"
#include "workspace/editing.h"
#include "workspace/reporting.h"

namespace oxbow::cli {
namespace {

using workspace::Input;

constexpr Flag kGetRaw{"--raw", "", "Print a string's value, without quotes or escapes"};
constexpr Flag kGetJson{"--json", "", "Print an array of {file, line, address, value}"};
constexpr Flag kGetEverywhere{kEverywhere.names, "", "Accepted for consistency; the same as --embedded"};
constexpr Flag kGetFlags[] = {kAddress, kPaths,   kGetRaw,    kGetJson,  kEmbedded,       kGetEverywhere,
                              kVerbose, kThreads, kStdinName, kLanguage, kAnyAlloyVersion};

class Lookup {
 public:
  Lookup(const Arguments& arguments, Console& console)
      : console_(console),
        address_(edit::Address::Parse(arguments.Required(kAddress))),
        raw_(arguments.Has(kGetRaw)),
        json_(arguments.Has(kGetJson)),
        batch_(InputFlags(arguments), console, Batch::Purpose::kQuery),
        rows_(batch_.inputs().size()),
        misses_(rows_.size()) {
    if (raw_ && json_) throw UsageError("`--raw` cannot be combined with `--json`");
    batch_.RequireAlloy();
  }

  ExitStatus Run() {
    const ExitStatus status = batch_.Run(std::bind_front(&Lookup::Search, this));
    batch_.Account();
    if (!any_match_ && status == ExitStatus::kSuccess) {
      edit::NearMiss best;
      for (edit::NearMiss& miss : misses_) best.Merge(std::move(miss));
      throw best.Explain(address_);
    }
    std::string rows;
    for (const std::string& more : rows_) rows += more;
    if (!rows.empty()) console_.Out('[' + rows.substr(1) + "\n]\n");
    return status;
  }

 private:
  std::string TextOf(const edit::Match& match) const {
    if (match.ancestors.empty()) return std::string(match.text());
    const std::optional<eval::Value> value = raw_ ? edit::LiteralValue(match.value()) : std::nullopt;
    return std::string(value && value->Is(eval::Kind::kString) ? value->string() : match.text()) + '\n';
  }

  // With a comma before it.
  static std::string RowOf(const edit::Match& match, const std::string& path, std::uint32_t line,
                           edit::Draft& draft) {
    syntax::Diagnostics errors;
    const std::optional<std::string> value = edit::ToDataForm(match.value(), errors);
    for (const syntax::Diagnostic& error : errors) draft.Refuse(error);
    std::string row;
    syntax::AppendJsonString(path, row += ",\n  {\"file\":");
    syntax::AppendJsonString(match.address, row += Compose(R"(,"line":{},"address":)", line));
    return row + R"(,"value":)" + value.value_or("") + '}';
  }

  Outcome Search(const Input& input, workspace::Reader reader) {
    const auto index = static_cast<std::size_t>(&input - batch_.inputs().data());
    const workspace::OpenDocument open(input.path, Batch::Read(input, reader), *input.settings);
    const syntax::Source& source = open.document().source();
    const syntax::LineIndex lines(json_ ? source.text() : "");
    std::string found;
    for (edit::Draft* draft : open.drafts()) {
      const workspace::Region& region = open.RegionOf(*draft);
      for (const edit::Match& match : Select(draft->tree(), address_.steps, edit::WithAddresses{json_})) {
        any_match_ = true;
        found += json_ ? RowOf(match, input.path,
                               lines.PositionOf(region.ToHost(match.node.range()).start).line, *draft)
                       : TextOf(match);
      }
      if (!any_match_) misses_[index].Merge(edit::NearMiss(draft->tree(), address_));
    }
    if (open.failed()) return batch_.Refuse(input, source, open.Diagnose());
    Outcome outcome{.errors = workspace::RenderWithoutSecrets(open.Diagnose(), input.path, source,
                                                              console_.error_colour()),
                    .reading = batch_.Tally(input, open.document())};
    (json_ ? rows_[index] : outcome.out) = std::move(found);
    return outcome;
  }

  Console& console_;
  edit::Address address_;
  bool raw_;
  bool json_;
  Batch batch_;
  std::vector<std::string> rows_;
  std::vector<edit::NearMiss> misses_;
  std::atomic<bool> any_match_ = false;
};

ExitStatus RunGet(const Arguments& arguments, Console& console) { return Lookup(arguments, console).Run(); }

}  // namespace

constexpr Command kGetCommand{.name = "get",
                              .summary = "Print what an address selects",
                              .flags = kGetFlags,
                              .footer = R"(Examples:
  oxbow get --raw logging.level config.alloy
  oxbow get --json 'prometheus.remote_write.*.endpoint.url' .

An address is a block's full name and label, followed by attributes, keys and elements:
  loki.write.main.endpoint.url       url in every endpoint block of that component
  loki.write.*.endpoint[0]           * is any one step; [0] is the first and [-1] the last
  loki.write.*.endpoint[name=="eu"]  the blocks or objects with that literal value; also != and =~"pattern"
  loki.write.*[!external_labels]     blocks without that attribute; omit ! for those with it
  **.endpoint.url                    ** is any number of steps, so it reaches into modules
  loki.write.*.external_labels["app/name"]
                                     a key that is not an identifier
  declare.m.local.file.token         a component inside declare "m"
  .                                  the whole file)",
                              .run = RunGet};

}  // namespace oxbow::cli
