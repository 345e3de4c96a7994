#include "tools/lsp/framing.h"

#include <algorithm>

#include "eval/text/reading.h"
#include "syntax/compose.h"
#include "syntax/strings.h"

namespace oxbow::lsp {
namespace {

constexpr std::string_view kLengthName = "content-length:";
// No more of a line than this is looked at, or kept between messages.
constexpr std::size_t kLongestHeader = 128;

std::string_view WithoutLast(std::string_view characters, std::string_view text) {
  return text.substr(0, text.find_last_not_of(characters) + 1);
}

struct LengthHeader {
  std::size_t size;  // Of its text.
  std::size_t length;
};

std::optional<LengthHeader> FindLengthAtEnd(std::string_view text) {
  const std::string_view through_digits = WithoutLast(" \t\r", text);
  const std::string_view before_digits = WithoutLast("0123456789", through_digits);
  const std::string_view through_name = WithoutLast(" \t", before_digits);
  if (before_digits.size() == through_digits.size() || through_name.size() < kLengthName.size())
    return std::nullopt;
  const std::size_t start = through_name.size() - kLengthName.size();
  if (!std::ranges::equal(through_name.substr(start), kLengthName, {}, syntax::LowerCaseOf))
    return std::nullopt;
  const std::optional<std::uint64_t> length =
      eval::ParseUnsigned(through_digits.substr(before_digits.size()), 10);
  return LengthHeader{text.size() - start,
                      length && *length < SIZE_MAX ? static_cast<std::size_t>(*length) : SIZE_MAX};
}

}  // namespace

std::vector<std::string> FrameReader::Read(std::string_view bytes) {
  std::vector<std::string> bodies;
  std::size_t line_end = buffer_.size();
  buffer_ += bytes;
  for (;; ++line_end) {
    line_end = std::min(buffer_.find('\n', line_end), buffer_.size());
    if (state_ == State::kInBody && body_start_ + body_size_ <= line_end)
      EndBody(body_start_ + body_size_, bodies);
    if (line_end == buffer_.size()) break;
    EndLine(line_end, bodies);
  }
  const std::size_t unread = state_ == State::kInBody ? body_start_ : buffer_.size();
  const std::size_t spent = unread - std::min(unread, kLongestHeader);
  buffer_.erase(0, spent);
  if (state_ == State::kInBody) body_start_ -= spent;
  return bodies;
}

void FrameReader::EndLine(std::size_t end, std::vector<std::string>& bodies) {
  const std::size_t size = std::min(end, kLongestHeader);
  const std::string_view before = std::string_view(buffer_).substr(end - size, size);
  if (const std::optional<LengthHeader> header = FindLengthAtEnd(before)) {
    if (state_ == State::kInBody) EndBody(end - header->size, bodies);
    state_ = State::kInHeaders;
    body_size_ = header->length;
  } else if (state_ == State::kInHeaders && WithoutLast("\r", before).ends_with('\n')) {
    state_ = State::kInBody;
    body_start_ = end + 1;
    if (body_size_ > kMaxMessageSize) EndBody(body_start_, bodies);
  }
}

void FrameReader::EndBody(std::size_t end, std::vector<std::string>& bodies) {
  bodies.push_back(buffer_.substr(body_start_, end - body_start_));
  state_ = State::kBetween;
}

std::string Frame(std::string_view body) {
  return Compose("Content-Length: {}\r\n\r\n{}", body.size(), body);
}

}  // namespace oxbow::lsp
