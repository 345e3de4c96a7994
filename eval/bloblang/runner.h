// Runs a mapping on messages: as a processor of a pipeline does, or to print each result as a line.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eval/bloblang/limits.h"
#include "eval/bloblang/mapping.h"
#include "eval/bloblang/message.h"

namespace oxbow::eval::bloblang {

class Machine;

struct RunOptions {
  Value metadata = Value::Object({});  // What each message arrives with.
  std::optional<Timestamp> now;        // Pins the clock.
  std::uint64_t seed = 0;
  bool is_seed_arbitrary = false;  // Nobody chose it, so any random numbers will do.
  bool raw = false;                // Prints a string or bytes as they are, not as JSON.
  std::size_t budget = kBudgetPerMessage;
  bool as_mutation = false;      // `root` starts as the message, and `this` sees the changes to it.
  bool prints_metadata = false;  // Each line is an object, with the content and the metadata.
  Caches* caches = nullptr;      // Must outlive the runner.
  Fault identity;                // What a message learns of this processor if it fails here.
};

// Why a message was abandoned.
struct RuntimeError {
  const SourceFile* file;  // The mapping's own, or one that it imports. Valid while the runner is.
  syntax::Diagnostic diagnostic;
  bool is_ours = false;  // It is one of oxbow's limits, or something not built: Benthos would have a result.
};

// Counters and the random source go on from one message to the next; nothing else does.
class Runner {
 public:
  // `host` must outlive it.
  Runner(Mapping mapping, const World& world, const RunOptions& options);
  ~Runner();

  // Appends the result and a line end to `out`, or nothing if the message is deleted or fails.
  [[nodiscard]] std::optional<RuntimeError> Run(std::string_view message, std::string& out);
  [[nodiscard]] std::optional<RuntimeError> Run(const Message& message, std::string& out);

  // Replaces each message with its result. A deleted one leaves the batch, and one that fails stays, with a
  // fault.
  [[nodiscard]] std::vector<RuntimeError> Process(std::vector<Message>& batch);

  // How often a mapping has used what depends on the order of the messages: a counter, a cache, the clock or
  // a chosen seed. A message that leaves this as it was has the same result in any runner, at any time.
  std::size_t uses_of_state() const;

 private:
  // Gives the final `root` to `use`, unless that is an error.
  template <typename Use>
  std::optional<RuntimeError> RunOne(std::span<const Message> batch, std::size_t index, Use use);
  Message AfterFailure(Message message, const RuntimeError& error);
  void Print(const Value& root, const Message& message, std::string& out);
  void PrintWithMetadata(const Value& root, const Message& message, std::string& out);

  Mapping mapping_;
  std::unique_ptr<Machine> machine_;
  RunOptions options_;
  Message line_;  // Kept for its memory.
};

}  // namespace oxbow::eval::bloblang
