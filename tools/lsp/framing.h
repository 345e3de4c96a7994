// Cuts a stream of bytes into messages, and finds the next one after any damage.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oxbow::lsp {

inline constexpr std::size_t kMaxMessageSize = std::size_t{64} << 20;

// Valid JSON has no line that ends in a `Content-Length` header. So such a line always starts a message,
// and a wrong length costs one message at most. How the stream is split into calls makes no difference.
class FrameReader {
 public:
  // The bodies that `bytes` complete. One that is too large is empty.
  std::vector<std::string> Read(std::string_view bytes);

 private:
  enum class State : std::uint8_t { kBetween, kInHeaders, kInBody };

  void EndLine(std::size_t end, std::vector<std::string>& bodies);
  void EndBody(std::size_t end, std::vector<std::string>& bodies);

  std::string buffer_;
  State state_ = State::kBetween;
  std::size_t body_start_ = 0;
  std::size_t body_size_ = 0;
};

std::string Frame(std::string_view body);

}  // namespace oxbow::lsp
