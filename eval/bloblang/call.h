// What the code of a library row is given. It is valid only during that call.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <utility>

#include "eval/bloblang/builtin.h"
#include "eval/bloblang/message.h"
#include "eval/world.h"

namespace oxbow::eval::bloblang {

class Machine;
struct CallSite;
struct Context;

class Call {
 public:
  // `machine` and `context` are null while a mapping is being loaded.
  Call(const CallSite& site, const Result& target, std::span<const Value> arguments, const Value& prepared,
       Machine* machine, const Context* context)
      : site_(site),
        target_(target),
        arguments_(arguments),
        prepared_(prepared),
        machine_(machine),
        context_(context) {}

  // What stands before a method's dot.
  const Value& target() const { return *target_; }
  // The same, or its error, for a row that `recovers`.
  const Result& outcome() const { return target_; }

  // In the order of the parameters, defaults included. Queries and omitted arguments are null.
  std::span<const Value> arguments() const { return arguments_; }
  const Value& operator[](std::size_t index) const { return arguments_[index]; }
  // False for an optional argument that was left out.
  bool Has(std::size_t index) const;
  std::string_view String(std::size_t index) const { return arguments_[index].string(); }
  std::int64_t Integer(std::size_t index) const { return arguments_[index].as_int(); }
  double Float(std::size_t index) const { return arguments_[index].as_double(); }
  bool Bool(std::size_t index) const { return arguments_[index].as_bool(); }

  // Evaluates a query argument with `value` as `this`, or as the parameter if it is a lambda.
  Result Query(std::size_t index, const Value& value) const;
  // Evaluates it with `this` as it is around the call.
  Result Query(std::size_t index) const;

  // What `prepare` gave: any value, or the object that it passed to `Prepared`.
  const Value& prepared() const { return prepared_; }
  template <typename Object>
  const Object& Prepared() const {
    return *static_cast<const Object*>(prepared_.capsule().payload.get());
  }

  // Kept from message to message: one for each place in the mapping that calls this row, or one for them all.
  template <typename State>
  State& SiteState() const {
    return StateIn<State>(StateSlot(false));
  }
  template <typename State>
  State& RowState() const {
    return StateIn<State>(StateSlot(true));
  }

  // The message as it arrived: its bytes, those parsed as JSON, and its metadata as an object.
  std::string_view content() const;
  Result Document() const;
  const Value& input_metadata() const;
  // As the mapping has changed it so far.
  const Value& output_metadata() const;
  // Null unless an earlier processor failed on it.
  const Fault* fault() const;
  std::size_t batch_index() const;
  std::size_t batch_size() const;
  // Null if there is none of that label.
  Cache* FindCache(std::string_view label) const;

  // The host's clock, unless it is pinned.
  Timestamp Now() const;
  // 64 bits, which follow from the seed.
  std::uint64_t Random() const;
  const World& world() const;
  // `path` as seen from the file that holds the call.
  std::string RelativeToMapping(std::string_view path) const;
  Budget& budget() const;

  // For the rows that steer evaluation.
  Machine& machine() const { return *machine_; }
  const Context& context() const { return *context_; }
  const CallSite& site() const { return site_; }

 private:
  std::shared_ptr<void>& StateSlot(bool whole_row) const;

  template <typename State>
  static State& StateIn(std::shared_ptr<void>& slot) {
    if (!slot) slot = std::make_shared<State>();
    return *static_cast<State*>(slot.get());
  }

  const CallSite& site_;
  const Result& target_;
  std::span<const Value> arguments_;
  const Value& prepared_;
  Machine* machine_;
  const Context* context_;
};

// What a parameter is given for `value`.
Result CoerceArgument(const Parameter& parameter, const Value& value);

// Runs a row's `prepare` or `run`. Turns a `Failure` into an error, unless it is a limit or `kUnsupported`:
// the reference would have a result, which no fallback may stand in for.
Result Invoke(Result (*code)(const Call&), const Call& call);

// What `prepare` returns to hand an object of its own to `run`.
inline Value Prepared(std::shared_ptr<const void> object) {
  return Value::Of(Capsule{.payload = std::move(object)});
}

}  // namespace oxbow::eval::bloblang
