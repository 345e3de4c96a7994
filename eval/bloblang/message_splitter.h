// Cuts a stream into messages, one a line, and holds no more than one of them. A byte order mark
// belongs to the stream, not to its first message.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace oxbow::eval::bloblang {

class MessageSplitter {
 public:
  // The next bytes of the stream, which must last until `Next` gives nothing. None stands for its end.
  void Feed(std::string_view bytes);

  // A line without its LF or CRLF, valid until the next call. Nothing if it needs more bytes. Of a line
  // over `kMaxMessageSize`, it keeps just enough to be over.
  std::optional<std::string_view> Next();

 private:
  std::string_view unread_;
  std::string partial_;  // A line that began in earlier bytes.
  bool partial_is_given_ = false;
  bool at_start_ = true;
  bool at_end_ = false;
};

}  // namespace oxbow::eval::bloblang
