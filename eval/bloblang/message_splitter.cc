#include "eval/bloblang/message_splitter.h"

#include <utility>

#include "eval/bloblang/limits.h"
#include "syntax/unicode.h"

namespace oxbow::eval::bloblang {

void MessageSplitter::Feed(std::string_view bytes) {
  unread_ = bytes;
  at_end_ = bytes.empty();
}

std::optional<std::string_view> MessageSplitter::Next() {
  if (std::exchange(partial_is_given_, false)) partial_.clear();
  const std::size_t line_end = unread_.find('\n');
  const bool is_whole = line_end != std::string_view::npos;
  std::string_view line = unread_.substr(0, line_end);
  unread_.remove_prefix(is_whole ? line_end + 1 : unread_.size());
  if (!is_whole || !partial_.empty()) {
    constexpr std::size_t kOverEvenWhenTrimmed = kMaxMessageSize + syntax::kByteOrderMark.size() + 2;
    partial_ += line.substr(0, kOverEvenWhenTrimmed - partial_.size());
    partial_is_given_ = is_whole || (at_end_ && !partial_.empty());
    if (!partial_is_given_) return std::nullopt;
    line = partial_;
  }
  if (std::exchange(at_start_, false) && line.starts_with(syntax::kByteOrderMark))
    line.remove_prefix(syntax::kByteOrderMark.size());
  if (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

}  // namespace oxbow::eval::bloblang
