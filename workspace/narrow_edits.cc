// Pairs the words and marks of the two texts, then compares what lies between each pair and the next.
#include "workspace/narrow_edits.h"

#include <algorithm>

#include "syntax/unicode.h"
#include "workspace/line_matching.h"

namespace oxbow::workspace {
namespace {

using syntax::TextEdit;

// The last is empty, at the end of the text.
std::vector<std::string_view> WordsAndMarks(std::string_view text) {
  const auto in_word = [](char byte) { return syntax::IsAsciiWordByte(byte) || !syntax::IsAscii(byte); };
  std::vector<std::string_view> pieces;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end) {
    end = start + 1;
    while (in_word(text[start]) && end < text.size() && in_word(text[end])) ++end;
    if (static_cast<unsigned char>(text[start]) > ' ') pieces.push_back(text.substr(start, end - start));
  }
  pieces.push_back(text.substr(text.size()));
  return pieces;
}

bool MayCut(std::string_view text, std::size_t at) {
  if (at == 0 || at == text.size()) return true;
  return !syntax::IsContinuationByte(text[at]) && !(text[at - 1] == '\r' && text[at] == '\n');
}

class EditCollector {
 public:
  EditCollector(std::string_view before, std::string_view after)
      : before_(before), rest_(before), new_rest_(after) {}

  // Everything up to two pieces that are equal.
  void PassThrough(std::string_view piece, std::string_view new_piece) {
    const std::string_view gap = Take(rest_, piece);
    const std::string_view new_gap = Take(new_rest_, new_piece);
    if (gap == new_gap) return;
    const std::size_t line = gap.rfind('\n') + 1;
    const std::size_t new_line = new_gap.rfind('\n') + 1;
    if (line == 0 || new_line == 0) return Replace(gap, new_gap);
    Replace(gap.substr(0, line), new_gap.substr(0, new_line));
    Replace(gap.substr(line), new_gap.substr(new_line));
  }

  std::vector<TextEdit> Finish() && { return std::move(edits_); }

 private:
  static std::string_view Take(std::string_view& rest, std::string_view piece) {
    const std::string_view gap(rest.data(), piece.data());
    rest.remove_prefix(gap.size() + piece.size());
    return gap;
  }

  // The end is trimmed first, so that an insertion never meets the edit of the next line's indentation.
  void Replace(std::string_view old_text, std::string_view new_text) {
    auto same = static_cast<std::size_t>(
        std::mismatch(old_text.rbegin(), old_text.rend(), new_text.rbegin(), new_text.rend()).first -
        old_text.rbegin());
    while (!MayCut(old_text, old_text.size() - same) || !MayCut(new_text, new_text.size() - same)) --same;
    old_text.remove_suffix(same);
    new_text.remove_suffix(same);
    same = static_cast<std::size_t>(std::ranges::mismatch(old_text, new_text).in1 - old_text.begin());
    while (!MayCut(old_text, same) || !MayCut(new_text, same)) --same;
    old_text.remove_prefix(same);
    new_text.remove_prefix(same);
    if (old_text.empty() && new_text.empty()) return;
    edits_.push_back(
        {syntax::Range::At(static_cast<std::size_t>(old_text.data() - before_.data()), old_text.size()),
         std::string(new_text)});
  }

  std::string_view before_;
  std::string_view rest_;
  std::string_view new_rest_;
  std::vector<TextEdit> edits_;
};

}  // namespace

std::vector<TextEdit> NarrowEdits(std::string_view before, std::string_view after) {
  if (before == after) return {};
  const std::vector<std::string_view> pieces = WordsAndMarks(before);
  const std::vector<std::string_view> new_pieces = WordsAndMarks(after);
  std::vector<Change> changes = FindChanges(std::span(pieces).first(pieces.size() - 1),
                                            std::span(new_pieces).first(new_pieces.size() - 1));
  changes.push_back({pieces.size(), pieces.size(), new_pieces.size(), new_pieces.size()});

  EditCollector collector(before, after);
  std::size_t index = 0;
  std::size_t new_index = 0;
  for (const Change& change : changes) {
    while (index < change.before_start) collector.PassThrough(pieces[index++], new_pieces[new_index++]);
    index = change.before_end;
    new_index = change.after_end;
  }
  return std::move(collector).Finish();
}

std::optional<std::vector<syntax::TextEdit>> FormatLines(
    const syntax::Source& before, const syntax::Source& formatted, syntax::Range lines,
    const std::function<std::optional<syntax::Source>(const syntax::Source&)>& format) {
  std::vector<syntax::TextEdit> edits = NarrowEdits(before.text(), formatted.text());
  const bool to_the_end = lines.end == before.size();
  const std::size_t left_out = std::erase_if(edits, [&](const syntax::TextEdit& edit) {
    return edit.range.start < lines.start || edit.range.end > lines.end ||
           (edit.range.start == lines.end && !to_the_end);
  });
  if (left_out == 0) return edits;
  const std::optional<syntax::Source> finished = format(ApplyEdits(before, edits));
  return finished && finished->text() == formatted.text() ? std::optional(std::move(edits)) : std::nullopt;
}

}  // namespace oxbow::workspace
