// Runs mappings on a stream of messages, on several threads where no one could tell.
//
// Each thread runs ahead on a twin of the mappings. A message that uses state there, such as a counter, is
// run again in its turn on the original, which so sees all such messages, in order.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "eval/bloblang/message_reader.h"
#include "workspace/benthos/mapping_run.h"

namespace oxbow::workspace::benthos {

struct MessageSource {
  using LineVisitor = std::function<bool(std::size_t number, std::string_view line)>;

  std::string name;
  eval::bloblang::InputFormat format;
  // Waits for some input, and visits the lines that it completes. False at the end.
  std::function<bool(const LineVisitor&)> visit_some;
};

// They are called one at a time, in the order of the messages.
struct MessageSink {
  std::function<void(std::string_view lines)> print;
  std::function<void(const Trouble&)> fail;
  std::function<void(std::size_t line, const std::string& why)> refuse;  // What is no message.
  std::function<bool()> flush;  // All that arrived together is answered. False stops the run.
};

struct MessageThreads {
  unsigned count = 1;
  // They start once this many bytes of messages arrive together, so a slow pipe has only one.
  std::size_t plenty = std::size_t{16} << 10;
};

void RunOnMessages(MappingRun& run, const MessageSource& source, const MessageSink& sink,
                   MessageThreads threads);

}  // namespace oxbow::workspace::benthos
