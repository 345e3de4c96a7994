// Runs a mapping on messages, and prints each result as a line.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "eval/bloblang/limits.h"
#include "eval/bloblang/mapping.h"

namespace oxbow::eval::bloblang {

class Machine;

struct RunOptions {
  Value metadata = Value::Object({});  // What each message arrives with.
  std::optional<Timestamp> now;        // Pins the clock.
  std::uint64_t seed = 0;
  bool raw = false;  // Prints a string or bytes as they are, not as JSON.
  std::size_t budget = kBudgetPerMessage;
};

// Why a message was abandoned.
struct RuntimeError {
  const SourceFile* file;  // The mapping's own, or one that it imports. Valid while the runner is.
  syntax::Diagnostic diagnostic;
};

// Counters and the random source go on from one message to the next; nothing else does.
class Runner {
 public:
  // `host` must outlive it.
  Runner(Mapping mapping, const World& world, const RunOptions& options);
  ~Runner();

  // Appends the result and a line end to `out`, or nothing if the message is deleted or fails.
  [[nodiscard]] std::optional<RuntimeError> Run(std::string_view message, std::string& out);

 private:
  void Print(const Value& root, std::string_view message, std::string& out);

  Mapping mapping_;
  std::unique_ptr<Machine> machine_;
  bool raw_;
};

}  // namespace oxbow::eval::bloblang
