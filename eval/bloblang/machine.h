// Runs a `Program` on one message after another. run_statements.cc, run_expressions.cc and call.cc each
// define a part of it.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <random>
#include <string_view>
#include <vector>

#include "eval/bloblang/limits.h"
#include "eval/bloblang/program.h"
#include "eval/bloblang/runner.h"
#include "eval/bloblang/stack.h"

namespace oxbow::eval::bloblang {

// What `this` is. A lambda takes the innermost value as its parameter, and uncovers the one outside.
struct Context {
  const Value* value = nullptr;  // Null for the message, which is parsed only if it is read.
  const Context* outer = nullptr;
};

class Machine {
 public:
  Machine(const Program& program, const World& world, RunOptions options);

  // The final `root` for one message of a batch. Throws `Failure` at a limit.
  Result Run(std::span<const Message> batch, std::size_t index);
  // The last message, as JSON. A mutation has changed it, up to where it failed or replaced `root`.
  const Result& Document();
  // As the mapping left it.
  const Value& metadata() const { return metadata_; }
  // The last top-level statement that began, which gets the blame for a limit.
  const Site& current_site() const { return *current_site_; }
  std::size_t uses_of_state() const { return uses_of_state_; }

  // The last method whose target had the wrong type, for this message.
  struct Misfit {
    const CallSite* site = nullptr;
    Value target;
  };
  const Misfit& last_misfit() const { return last_misfit_; }

  Result Evaluate(const Expression& expression, const Context& context);

  // For the rows that steer evaluation.

  Result Apply(std::string_view map, const Context& context);
  Result Variable(std::string_view name) const;
  // As another message of the batch would see it. One that the batch lacks has no content and no metadata.
  Result EvaluateFrom(std::size_t index, const Expression& expression, const Context& context);
  // A mapping that came from data, and so sees only `value`: no message, file or environment.
  Result RunConfined(const Program& program, const Value& value);

 private:
  friend class Call;

  // One run of a mapping or a map.
  struct Frame {
    const Body& body;
    std::size_t first_variable;
    int recursion;  // 0 for the mapping itself.
    Value root = Value::Nothing();
  };

  // Sets a variable until the end of a scope.
  template <typename Type>
  class Override {
   public:
    Override(Type& place, Type value) : place_(place), before_(std::exchange(place, std::move(value))) {}
    Override(const Override&) = delete;
    Override& operator=(const Override&) = delete;
    ~Override() { place_ = std::move(before_); }

   private:
    Type& place_;
    Type before_;
  };

  // All recursion goes through here, so that no depth overflows a stack.
  template <typename Work>
  Result Deeper(Work work) {
    // The caller's stack is of unknown size, so it gets only the first few levels.
    constexpr int kLevelsOnFirstStack = 256;
    constexpr int kLevelsPerStack = 2048;
    const Override<int> level(depth_, depth_ + 1);
    if (depth_ % kLevelsPerStack == kLevelsOnFirstStack) [[unlikely]]
      return OnNewStack(work);
    return work();
  }
  Result OnNewStack(const std::function<Result()>& work);

  // Statements. Each gives null or an error.
  Result RunBody(const Body& body, const Context& context, Value root = Value::Nothing());
  Result Execute(std::span<const Statement> statements, const Context& context);
  Result Execute(const Statement& statement, const Context& context);
  Result ExecuteIf(const Statement& statement, const Context& context);
  Result Assign(const Statement& statement, Value&& value);
  Result SetMetadata(const Statement& statement, Value value);

  // Expressions.
  Result EvaluateDeeper(const Expression& expression, const Context& context);
  Result Evaluate(const Constant& constant, const Context& context);
  Result Evaluate(const Reference& reference, const Context& context);
  Result Evaluate(const MetadataReference& reference, const Context& context);
  Result Evaluate(const ArrayLiteral& array, const Context& context);
  Result Evaluate(const ObjectLiteral& object, const Context& context);
  Result Evaluate(const Negation& negation, const Context& context);
  Result Evaluate(const Operation& operation, const Context& context);
  Result Evaluate(const Chain& chain, const Context& context);
  Result Evaluate(const CallSite& site, const Context& context);
  Result Evaluate(const Conditional& conditional, const Context& context);
  Result Evaluate(const Selection& selection, const Context& context);
  Result Evaluate(const Lambda& lambda, const Context& context);
  Result Evaluate(const Unloadable& unloadable, const Context& context);
  Result ApplyStep(Result&& left, const Operation::Step& step, const Context& context);
  Value Read(const Value& start, const Keys& keys);
  // Null if reading it is an error.
  const Value* StartOf(const Reference& reference, const Context& context);
  // Null if it is the message, and that is not JSON.
  const Value* This(const Context& context);

  // The message that functions read, which `from` changes. Null if the batch lacks it.
  const Message* Viewed() const { return viewed_ < batch_.size() ? &batch_[viewed_] : nullptr; }
  Result ViewedDocument();
  // From here on, `this` no longer follows `root`.
  void EndMutation();

  // Calls.
  Result CallMethod(const CallSite& site, const Result& target, const Context& context);
  Result CallRow(const CallSite& site, const Result& target, const Context& context);
  Result RunRow(const CallSite& site, const Result& target, std::span<const Value> arguments,
                const Value& prepared, const Context& context);

  const Program* program_;
  const World* world_;
  const RunOptions options_;
  const Value no_metadata_ = Value::Object({});
  std::mt19937_64 random_;
  std::map<const void*, std::shared_ptr<void>> states_;  // By call site or by row.
  std::size_t uses_of_state_ = 0;

  // Of the current message.
  std::span<const Message> batch_;
  const Message* message_ = nullptr;
  std::size_t viewed_ = 0;
  const Value* mutated_ = nullptr;  // In a mutation, `root` for as long as it is the message itself.
  std::optional<Result> document_;
  Value metadata_;
  Misfit last_misfit_;
  Budget budget_;
  const Site* current_site_ = &program_->main.site;
  int depth_ = 0;
  Frame* frame_ = nullptr;
  std::vector<Value> variables_;  // Those of all frames. An unset one is the marker `nothing`.
  std::vector<const Value*> parameters_;
};

// The error for a condition that is no bool.
Result RefuseCondition(const Expression& condition, const Value& value);

}  // namespace oxbow::eval::bloblang
