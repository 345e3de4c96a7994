// The stages that decide where an entry starts and ends.
#include <algorithm>
#include <map>
#include <memory>
#include <utility>

#include "eval/json/json.h"
#include "eval/regex/regex.h"
#include "eval/text/reading.h"
#include "eval/text/text.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"
#include "trace/stages/codecs.h"
#include "trace/stages/makers.h"

namespace oxbow::trace::stages {
namespace {

template <typename Holder>
Stage Holding(const Settings& settings) {
  const auto holder = std::make_shared<Holder>(settings);
  return {[holder](Entry& entry, Turn& turn) { holder->Run(entry, turn); },
          [holder](Turn& turn) { holder->Finish(turn); }};
}

void TakeRuntimeFields(std::string_view time, std::string_view stream, std::string line, Entry& entry) {
  if (const std::optional<eval::Timestamp> parsed = eval::ParseRfc3339(time))
    entry.timestamp = InUtc(*parsed);
  entry.labels["stream"] = stream;
  entry.extracted["stream"] = {std::string(stream)};
  entry.line = std::move(line);
}

// Whether the line was in the format. If so, the key `flags` says whether it is a part.
bool UnwrapCri(Entry& entry) {
  eval::Cursor cursor(*entry.line);
  while (!cursor.at_end() && !syntax::IsWhiteSpace(syntax::FirstCharacter(cursor.rest()).code_point))
    cursor.Skip(syntax::FirstCharacter(cursor.rest()).size);
  const std::string time(cursor.Since(0));
  const bool is_output = cursor.Take(" stdout ");
  if (!is_output && !cursor.Take(" stderr ")) return false;
  const bool is_part = cursor.Take('P');
  if (!is_part) cursor.Take('F');
  cursor.Take(' ');
  entry.extracted["time"] = {time};
  entry.extracted["flags"] = {is_part ? "P" : "F"};
  entry.extracted["content"] = {std::string(cursor.rest())};
  TakeRuntimeFields(time, is_output ? "stdout" : "stderr", std::string(cursor.rest()), entry);
  return true;
}

class CriJoiner {
 public:
  explicit CriJoiner(const Settings& settings)
      : most_streams_(settings.Count("max_partial_lines", 100)),
        longest_(settings.Flag("max_partial_line_size_truncate", false)
                     ? settings.Count("max_partial_line_size", 0)
                     : SIZE_MAX) {}

  void Run(Entry& entry, Turn& turn) {
    if (!UnwrapCri(entry)) return turn.Note("the line is not in CRI's format");
    const bool is_part = entry.extracted["flags"].text == "P";
    if (is_part && parts_.size() >= most_streams_)
      ReleaseAll(turn, "a partial line, sent on because `max_partial_lines` streams were waiting", false);
    const auto earlier = parts_.extract(entry.labels);
    if (earlier) {
      turn.Note("joined to the partial line of sample {}", earlier.mapped().history.number);
      eval::AppendWithinLimit(*entry.line, *earlier.mapped().line);
      entry.line = std::move(earlier.mapped().line);
    }
    if ((earlier || is_part) && entry.line->size() > longest_)
      entry.line->resize(static_cast<std::size_t>(longest_));
    if (!is_part) return;
    turn.verdict = Turn::Verdict::kKept;
    Labels stream = entry.labels;
    parts_.emplace(std::move(stream), std::move(entry));
  }

  void Finish(Turn& turn) {
    ReleaseAll(turn, "it is a partial line, and no later line of its stream ends it", true);
  }

 private:
  void ReleaseAll(Turn& turn, const char* note, bool is_lost) {
    for (auto& [stream, part] : std::exchange(parts_, {}))
      turn.released.push_back({std::move(part), note, is_lost});
  }

  std::uint64_t most_streams_;
  std::uint64_t longest_;
  std::map<Labels, Entry> parts_;
};

// All samples are sent at one moment, so `max_wait_time` ends no block.
class BlockJoiner {
 public:
  explicit BlockJoiner(const Settings& settings)
      : first_line_(settings.NeededPattern("firstline")),
        most_lines_(settings.Count("max_lines", 128)),
        trims_(settings.Flag("trim_newlines", true)) {}

  void Run(Entry& entry, Turn& turn) {
    const bool starts = first_line_->Finds(*entry.line, turn.budget);
    if (!starts && !blocks_.contains(entry.labels))
      return turn.Note("it does not match `firstline`, and its stream has no block yet");
    Block& block = blocks_[entry.labels];
    if (starts) Release(block, turn);
    if (block.count++ == 0) block.first_number = entry.history.number;
    block.last_number = entry.history.number;
    const std::string_view line = *entry.line;
    if (!block.text.empty()) block.text += '\n';
    eval::AppendWithinLimit(trims_ ? line.substr(0, line.find_last_not_of("\r\n") + 1) : line, block.text);
    if (starts) block.head = std::move(entry);
    if (block.count == most_lines_) Release(block, turn);
    turn.verdict = Turn::Verdict::kKept;
  }

  void Finish(Turn& turn) {
    for (auto& [stream, block] : blocks_) Release(block, turn);
  }

 private:
  struct Block {
    Entry head;  // The latest first line, which gives all but the text.
    std::string text;
    std::uint64_t count = 0;
    std::size_t first_number = 0;
    std::size_t last_number = 0;
  };

  static void Release(Block& block, Turn& turn) {
    const std::uint64_t count = std::exchange(block.count, 0);
    if (count == 0) return;
    Entry joined = block.head;
    joined.line = std::exchange(block.text, {});
    std::string note = count == 1 ? Compose("a block of sample {} alone", block.first_number)
                                  : Compose("a block of {} lines, from sample {} to sample {}", count,
                                            block.first_number, block.last_number);
    if (block.first_number != joined.history.number) note += ", past `max_lines` of this first line";
    turn.released.push_back({std::move(joined), std::move(note)});
  }

  std::shared_ptr<const eval::Regex> first_line_;
  std::uint64_t most_lines_;
  bool trims_;
  std::map<Labels, Block> blocks_;
};

// Empty if the line is not one of Docker's. Keys are read without regard to case, and the last wins.
Labels ReadDockerFields(const std::string& line) {
  std::string why;
  const std::optional<eval::Value> document = eval::TryParseJson(line, eval::JsonNumbers::kInput, why);
  if (!document || !document->Is(eval::Kind::kObject)) return {};
  Labels fields;
  for (const auto& [key, value] : document->fields()) {
    const std::string name = syntax::InLowerCase(key);
    if (!syntax::HasWord("log stream time", name) || value.Is(eval::Kind::kNull)) continue;
    if (!value.Is(eval::Kind::kString)) return {};
    fields[name] = value.string();
  }
  return fields;
}

}  // namespace

Stage Cri(const Settings& settings) { return Holding<CriJoiner>(settings); }
Stage Multiline(const Settings& settings) { return Holding<BlockJoiner>(settings); }

Stage Docker(const Settings& /*settings*/) {
  return {[](Entry& entry, Turn& turn) {
    Labels fields = ReadDockerFields(*entry.line);
    if (fields["log"].empty()) return turn.Note("the line is not in Docker's JSON format");
    entry.extracted["output"] = {fields["log"]};
    entry.extracted["timestamp"] = {fields["time"]};
    TakeRuntimeFields(fields["time"], fields["stream"], fields["log"], entry);
  }};
}

Stage SplitJson(const Settings& settings) {
  return {[source = settings.Text("source")](Entry& entry, Turn& turn) {
    const std::string* found = InputOf(entry, source, turn);
    if (found == nullptr) return;
    std::string why;
    const std::optional<eval::Value> document = eval::TryParseJson(*found, eval::JsonNumbers::kInput, why);
    if (!document || !document->Is(eval::Kind::kArray))
      return turn.Note("{} is not a JSON array", NameOfInput(source));
    if (document->items().empty()) return turn.Drop("{} is an empty array", NameOfInput(source));
    const std::string array = *found;
    entry.line = std::string();  // Or each element would copy them all.
    const std::vector<std::string_view> elements = ElementsOfJsonArray(array);
    for (const std::string_view element : elements) {
      turn.budget.Spend(entry.Weight());
      turn.released.push_back(
          {entry, Compose("element {} of {}", turn.released.size() + 1, elements.size())});
      turn.released.back().entry.line = element;
    }
    turn.verdict = Turn::Verdict::kKept;
  }};
}

}  // namespace oxbow::trace::stages
