#include "printer/alloy/token_writer.h"

#include <algorithm>
#include <string>

#include "printer/comparison.h"
#include "printer/printout.h"
#include "syntax/alloy/spelling.h"
#include "syntax/strings.h"

namespace oxbow::printer::alloy {
namespace {

using syntax::Comment;
using syntax::TokenRef;

constexpr std::uint32_t kNever = UINT32_MAX;

// Joins the pieces between CRs. One CR stays at a joint that would spell `*/` and end a block comment early.
std::string WithoutCarriageReturns(std::string_view text) {
  constexpr std::size_t kOpenerSize = 2;  // The `*` of `/*` closes nothing.
  std::string joined;
  for (const std::string_view piece : syntax::SplitAt('\r', text)) {
    const bool would_close = joined.size() > kOpenerSize && joined.back() == '*' && piece.starts_with('/');
    joined.append(would_close && !text.starts_with("//") ? "\r" : "").append(piece);
  }
  return joined;
}

}  // namespace

template <typename Medium>
TokenWriter<Medium>::TokenWriter(const syntax::Tree& tree, Page<Medium>& page, Comments comments)
    : tree_(tree),
      page_(page),
      stay_put_(comments == Comments::kStayPut),
      slide_to_the_end_(comments == Comments::kSlideToTheEnd),
      unwritten_(tree.comments()) {
  Drop(0);
}

template <typename Medium>
void TokenWriter<Medium>::AddComma(int level) {
  ApproachLoose({Gap::kNone, level});
  page_.Put(',');
  ++reach_;
}

template <typename Medium>
void TokenWriter<Medium>::Requoted(TokenRef key, Place place) {
  Approach(key, place);
  page_.Put('"');
  page_.WriteUnbroken(syntax::alloy::Unquoted(key.text()));
  page_.Put('"');
}

template <typename Medium>
void TokenWriter<Medium>::Verbatim(const Comment& off, TokenRef first, std::uint32_t end, int level) {
  WriteComments(CountBefore(off.range.end), first.line(), level);
  const syntax::Source& source = tree_.source();
  std::uint32_t copied = off.range.end;
  // Line ends follow the rest of the file, but for those in strings.
  const auto copy_code = [&](std::uint32_t up_to) {
    WriteCommentText(source.Slice({copied, up_to}));
    copied = up_to;
  };
  for (TokenRef token = first; token.start() < end; token = token.next()) {
    if (!IsString(token.kind())) continue;
    copy_code(token.start());
    page_.WriteLiteral(token.text());
    copied = token.end();
  }
  copy_code(end);
  Drop(CountBefore(end));
  reach_ = end;
  line_ =
      off.end_line + static_cast<std::uint32_t>(std::ranges::count(source.Slice({off.range.end, end}), '\n'));
}

template <typename Medium>
void TokenWriter<Medium>::Finish(TokenRef end_of_file) {
  WriteComments(CountBefore(end_of_file.start()), kNever, 0);
}

template <typename Medium>
void TokenWriter<Medium>::WriteLiteral(TokenRef token) {
  page_.WriteLiteral(token.text());
  line_ = token.end_line();
}

template <typename Medium>
void TokenWriter<Medium>::LooseNearComment(TokenRef token, Place place) {
  if (stay_put_) {
    Firm(token, place);
  } else {
    ApproachLoose(place);
    Continue(token);
  }
}

// A comment that the loose tokens have reached goes first, with those that hang together with it.
template <typename Medium>
void TokenWriter<Medium>::ApproachLoose(Place place) {
  if (next_comment_start_ > reach_ || slide_to_the_end_) {
    page_.Write(place.gap, place.level);
    return;
  }
  const auto apart = [](const Comment& one, const Comment& next) {
    return next.next_token != one.next_token || next.line > one.end_line + 1;
  };
  const auto last = std::ranges::adjacent_find(unwritten_, apart);
  const std::size_t count =
      last == unwritten_.end() ? unwritten_.size() : static_cast<std::size_t>(last - unwritten_.begin()) + 1;
  WriteGapWithComments(count, line_, place);
}

template <typename Medium>
void TokenWriter<Medium>::WriteGapWithComments(std::size_t count, std::uint32_t token_line, Place place) {
  const Written written = WriteComments(count, token_line, place.comment_level);
  if (token_line < written.end_line) return;
  const bool hard = written.any_on_own_line ? place.gap == Gap::kBlankLine || place.comment_ends_run
                                            : place.gap >= Gap::kHardBreak;
  const Gap line_break = hard ? Gap::kHardBreak : Gap::kSoftBreak;
  const std::uint32_t lines_down = token_line - written.end_line;
  page_.Write(lines_down == 0 ? Gap::kSpace : lines_down == 1 ? line_break : Gap::kBlankLine, place.level);
}

template <typename Medium>
auto TokenWriter<Medium>::WriteComments(std::size_t count, std::uint32_t token_line, int level) -> Written {
  Written written{line_, false};
  for (const Comment& comment : unwritten_.first(count)) {
    if (written.end_line == 0) {
      written.any_on_own_line = true;
    } else if (comment.line == written.end_line) {
      page_.Write(token_line == comment.line ? Gap::kSpace : Gap::kStop, level);
    } else {
      page_.Write(comment.line == written.end_line + 1 ? Gap::kHardBreak : Gap::kBlankLine, level);
      written.any_on_own_line = true;
    }
    WriteCommentText(tree_.source().Slice(comment.range));
    written.end_line = comment.end_line;
  }
  Drop(count);
  return written;
}

template <typename Medium>
void TokenWriter<Medium>::WriteCommentText(std::string_view text) {
  if (text.find('\r') == std::string_view::npos) return page_.WriteUnbroken(text);
  page_.WriteUnbroken(WithoutCarriageReturns(text));
}

template <typename Medium>
std::size_t TokenWriter<Medium>::CountBefore(std::uint32_t offset) const {
  const auto first_later =
      std::ranges::find_if(unwritten_, [&](const Comment& one) { return one.range.start >= offset; });
  return static_cast<std::size_t>(first_later - unwritten_.begin());
}

template <typename Medium>
void TokenWriter<Medium>::Drop(std::size_t count) {
  unwritten_ = unwritten_.subspan(count);
  next_comment_start_ = unwritten_.empty() ? kNever : unwritten_.front().range.start;
}

template class TokenWriter<Comparison>;
template class TokenWriter<Printout>;

}  // namespace oxbow::printer::alloy
