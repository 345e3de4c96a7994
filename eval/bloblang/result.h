// What a piece of a mapping gives: a value, or an error that `catch`, `or` and `|` can recover.
//
// Real mappings recover from errors on every message, so these are returned, not thrown. Only a limit is
// thrown, as a `Failure`, and nothing in a mapping recovers from that.
#pragma once

#include <cassert>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "eval/value.h"

namespace oxbow::eval::bloblang {

struct Site;

class [[nodiscard]] Result {
 public:
  Result(Value value) : value_(std::move(value)) {}  // NOLINT(google-explicit-constructor): success is usual.
  static Result Error(std::string message) {
    Result error = Value::String(std::move(message));
    error.failed_ = true;
    return error;
  }

  explicit operator bool() const { return !failed_; }

  const Value& operator*() const& { return *operator->(); }
  Value&& operator*() && {
    assert(!failed_);
    return std::move(value_);
  }
  const Value* operator->() const {
    assert(!failed_);
    return &value_;
  }

  // Of an error: its text, as a string.
  const Value& message() const {
    assert(failed_);
    return value_;
  }
  // Of an error: where it arose. The evaluator sets it, and the first place given is kept.
  const Site* site() const { return site_; }
  void Blame(const Site& site) {
    if (failed_ && site_ == nullptr) site_ = &site;
  }

 private:
  Value value_;
  const Site* site_ = nullptr;
  bool failed_ = false;
};

inline Result Fail(std::string message) { return Result::Error(std::move(message)); }

// "expected a string or an array, found null", for `expected` "a string or an array".
Result Mismatch(std::string_view expected, const Value& found);

}  // namespace oxbow::eval::bloblang
