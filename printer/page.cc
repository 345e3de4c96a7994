#include "printer/page.h"

#include <algorithm>

#include "syntax/limits.h"
#include "syntax/unicode.h"

namespace oxbow::printer {
namespace {

using syntax::kMaxSourceSize;

// How much is printed between comparisons with the original.
constexpr std::size_t kComparisonStride = 512;

}  // namespace

Page::Page(const syntax::Source& original, const Options& options, Goal goal)
    : original_(original),
      goal_(goal),
      crlf_(options.line_ending == LineEnding::kCrlf),
      line_end_size_(crlf_ ? 2 : 1),
      two_line_ends_(crlf_ ? std::array{'\r', '\n', '\r', '\n'} : std::array{'\n', '\n', '\0', '\0'}),
      indent_width_(static_cast<std::size_t>(std::max(options.indent, 1))) {
  indentation_.fill(options.indent <= kIndentWithTabs ? '\t' : ' ');
  text_.Room(8 * kComparisonStride);
  lines_.Append({});
}

void Page::WriteLiteral(std::string_view text) {
  for (std::size_t line_feed = 0; (line_feed = text.find('\n')) != std::string_view::npos;) {
    const std::size_t next_text = std::min(text.find_first_not_of('\t', line_feed + 1), text.size());
    text_.Append(text.data(), next_text);
    const auto tabs = static_cast<std::uint32_t>(next_text - line_feed - 1);
    lines_.Append({kInsideLiteral, tabs, static_cast<std::uint32_t>(stops_.size()), 0});
    cell_origin_ = size();
    text.remove_prefix(next_text);
  }
  WriteUnbroken(text);
}

void Page::WriteUnbroken(std::string_view text) {
  cell_origin_ += static_cast<std::uint32_t>(text.size() - syntax::CountCodePoints(text));
  for (std::size_t line_feed = 0; crlf_ && (line_feed = text.find('\n')) != std::string_view::npos;) {
    text_.Append(text.data(), line_feed);
    EndLine();
    ++cell_origin_;
    text.remove_prefix(line_feed + 1);
  }
  text_.Append(text.data(), text.size());
}

void Page::EndLine() { text_.Append(two_line_ends_.data(), line_end_size_); }

void Page::Break(Gap gap, int level) {
  // Deep indentation can make a small input print without bound, even between hard breaks.
  if (gap != Gap::kSoftBreak || text_.size() > kMaxSourceSize) EndSection();
  const std::size_t indent = static_cast<std::size_t>(level) * indent_width_;
  char* const out = text_.Room(two_line_ends_.size() + indent + indentation_.size());
  char* const line = out + (line_end_size_ << (gap == Gap::kBlankLine ? 1 : 0));
  const auto start = static_cast<std::uint32_t>(line - text_.begin());
  lines_.Append({start, static_cast<std::uint32_t>(level), static_cast<std::uint32_t>(stops_.size()), 0});
  cell_origin_ = start + static_cast<std::uint32_t>(indent);
  text_.SetEnd(line + indent);
  std::memcpy(out, two_line_ends_.data(), two_line_ends_.size());
  std::memcpy(line, indentation_.data(), indentation_.size());
  if (indent > indentation_.size()) std::memset(line, indentation_[0], indent);
}

void Page::EndSection() {
  if (!stops_.empty() && lines_.size() > 1) Align();
  lines_.Truncate(0);
  stops_.Truncate(0);
  if (status_ == Printed::Status::kSame) {
    if (text_.size() >= kComparisonStride) Compare();
  } else if (settled_) {
    text_.Truncate(0);
  } else if (text_.size() > kMaxSourceSize) {
    status_ = Printed::Status::kTooLarge;
    settled_ = true;
  }
}

void Page::Align() {
  const std::size_t line_count = lines_.size();
  lines_.Append(
      {0, 0, static_cast<std::uint32_t>(stops_.size()), 0});  // So that each line's stops have an end.
  std::size_t total = 0;
  for (std::size_t index = 0; index < line_count; ++index) {
    const Line& line = lines_[index];
    for (std::uint32_t stop = line.first_stop; stop < lines_[index + 1].first_stop; ++stop) {
      if (stops_[stop].padding == kUnaligned) total += AlignRun(index, line.indent + stop - line.first_stop);
    }
  }
  if (total > kMaxSourceSize) {
    status_ = Printed::Status::kTooLarge;
    settled_ = true;
  } else if (total > 0) {
    InsertPadding(total);
  }
}

// Pads the cells in `column` of the adjacent lines that have one. Returns the bytes that this adds.
std::size_t Page::AlignRun(std::size_t first_line, std::uint32_t column) {
  const auto has_cell = [&](const Line* line) {
    return line->indent + line[1].first_stop - line->first_stop > column;
  };
  const auto cell_of = [&](const Line* line) -> Cell& {
    return stops_[line->first_stop + column - line->indent];
  };
  Line* first = &lines_[first_line];
  Line* end = first;
  std::uint32_t widest = 0;
  for (; end != &lines_.back() && has_cell(end); ++end) {
    if (column >= end->indent) widest = std::max(widest, cell_of(end).width);
  }
  while (first != lines_.begin() && has_cell(first - 1)) --first;

  constexpr std::uint32_t kTabWidth = 8;
  std::size_t added = 0;
  for (Line* line = first; line != end; ++line) {
    if (column >= line->indent) {
      added += cell_of(line).padding = widest - cell_of(line).width;
    } else if (line->start != kInsideLiteral) {
      // `alloy fmt` pads an indentation cell too, with whole tabs.
      line->extra_indent += widest / kTabWidth;
      added += widest / kTabWidth * indent_width_;
    }
  }
  return added;
}

// Works from the end, so that each byte moves once.
void Page::InsertPadding(std::size_t total) {
  char* unmoved_end = text_.Room(total);
  text_.SetEnd(unmoved_end + total);
  const auto insert = [&](std::uint32_t offset, std::size_t count, char byte) {
    if (count == 0) return;
    char* const at = text_.begin() + offset;
    std::memmove(at + total, at, static_cast<std::size_t>(unmoved_end - at));
    total -= count;
    std::memset(at + total, byte, count);
    unmoved_end = at;
  };
  for (const Line* line = &lines_.back(); line != lines_.begin();) {
    --line;
    for (std::uint32_t stop = line[1].first_stop; stop-- > line->first_stop;) {
      insert(stops_[stop].end, stops_[stop].padding, ' ');
    }
    insert(line->start, line->extra_indent * indent_width_, indentation_[0]);
  }
}

void Page::Compare() {
  const std::string_view fresh(text_.begin(), text_.size());
  if (original_.text().substr(matched_).starts_with(fresh)) {
    matched_ += fresh.size();
    text_.Truncate(0);
    return;
  }
  status_ = Printed::Status::kDifferent;
  settled_ = goal_ == Goal::kComparison;
  if (settled_) return;
  syntax::Buffer<char> whole;
  whole.Room(original_.size() + original_.size() / 4 + 8 * kComparisonStride);
  whole.Append(original_.data(), matched_);
  whole.Append(fresh.data(), fresh.size());
  text_ = std::move(whole);
}

Printed Page::Finish() {
  using enum Printed::Status;
  EndLine();
  EndSection();
  if (status_ == kSame) Compare();
  if (status_ == kSame && matched_ < original_.size()) {
    status_ = kDifferent;
    text_.Append(original_.data(), matched_);
  }
  if (status_ != kDifferent || goal_ == Goal::kComparison) return {status_, std::nullopt};
  if (text_.size() > kMaxSourceSize) return {kTooLarge, std::nullopt};
  return {kDifferent, syntax::Source(std::move(text_))};
}

}  // namespace oxbow::printer
