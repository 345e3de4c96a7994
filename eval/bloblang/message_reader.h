// Makes messages of the lines of a stream, in each of the formats that `oxbow eval` reads.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "eval/bloblang/message.h"

namespace oxbow::eval::bloblang {

enum class InputFormat : std::uint8_t {
  kLines,     // Each line is a message.
  kJson,      // Each JSON value is, however many lines it takes or shares.
  kMessages,  // Each JSON value is an object, with `content` or `json_content`, and `metadata`.
};

class MessageReader {
 public:
  // Each gets the line on which the message starts.
  struct Receiver {
    std::function<void(std::size_t line, const Message& message)> take;
    std::function<void(std::size_t line, const std::string& why)> refuse;
  };

  // Each message has `metadata`, but for the keys that it sets itself.
  MessageReader(InputFormat format, const Value& metadata, Receiver receiver)
      : format_(format),
        metadata_(metadata),
        receiver_(std::move(receiver)),
        message_{.metadata = metadata} {}

  void AddLine(std::size_t number, std::string_view line);
  // At the end of the stream.
  void Finish() { EndValue(); }

 private:
  // Gives how many bytes of `rest` belong to the current value, or `npos` if that goes on past them.
  std::size_t MeasureValue(std::string_view rest);
  void EndValue();
  // Gives what is wrong with it, if anything.
  std::string Unwrap(const Value& envelope);

  InputFormat format_;
  Value metadata_;
  Receiver receiver_;
  Message message_;
  std::size_t first_line_ = 0;  // Of the value in `message_`; 0 between values.
  std::size_t depth_ = 0;
};

}  // namespace oxbow::eval::bloblang
