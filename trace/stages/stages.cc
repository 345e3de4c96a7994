#include "trace/stages/stages.h"

#include <algorithm>

#include "syntax/quoting.h"
#include "trace/stages/makers.h"

namespace oxbow::trace {
namespace stages {
namespace {

Stage Metrics(const Settings& /*settings*/) {
  return {[](Entry& /*entry*/, Turn& turn) { turn.Note("it only counts entries"); }};
}

struct StageRow {
  std::string_view name;
  Maker* make;
};

constexpr StageRow kStageRows[] = {
    {"stage.cri", Cri},
    {"stage.decolorize", Decolorize},
    {"stage.docker", Docker},
    {"stage.drop", Drop},
    {"stage.eventlogmessage", EventLogMessage},
    {"stage.json", Json},
    {"stage.label_drop", LabelDrop},
    {"stage.label_keep", LabelKeep},
    {"stage.labels", SetLabels},
    {"stage.limit", Limit},
    {"stage.logfmt", Logfmt},
    {"stage.luhn", Luhn},
    {"stage.match", Match},
    {"stage.metrics", Metrics},
    {"stage.multiline", Multiline},
    {"stage.output", Output},
    {"stage.pack", Pack},
    {"stage.pattern", Pattern},
    {"stage.regex", Regex},
    {"stage.replace", Replace},
    {"stage.sampling", Sampling},
    {"stage.split_json", SplitJson},
    {"stage.static_labels", StaticLabels},
    {"stage.structured_metadata", SetMetadata},
    {"stage.structured_metadata_drop", MetadataDrop},
    {"stage.template", Template},
    {"stage.tenant", Tenant},
    {"stage.timestamp", SetTimestamp},
    {"stage.truncate", Truncate},
    {"stage.windowsevent", WindowsEvent},
};

}  // namespace

const std::string* InputOf(const Entry& entry, const std::string& source, Turn& turn) {
  if (source.empty()) return &*entry.line;
  const auto found = entry.extracted.find(source);
  if (found == entry.extracted.end()) {
    turn.Note("nothing has extracted `{}`", source);
    return nullptr;
  }
  if (found->second.has_text()) return &found->second.text;
  turn.Note("`{}` is null", source);
  return nullptr;
}

std::string NameOfInput(const std::string& source) {
  return source.empty() ? "the line" : '`' + source + '`';
}

}  // namespace stages

Stage LogStage(std::string_view name, const Settings& settings) {
  const stages::StageRow* row = std::ranges::find(stages::kStageRows, name, &stages::StageRow::name);
  if (row == std::end(stages::kStageRows)) throw Undecided("oxbow cannot run " + syntax::Cite(name));
  return row->make(settings);
}

}  // namespace oxbow::trace
