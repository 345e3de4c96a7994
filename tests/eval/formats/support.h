// What the tests of the codecs share.
#pragma once

#include <gtest/gtest.h>

#include <cstddef>
#include <string>
#include <string_view>

#include "eval/failure.h"

namespace oxbow::eval {

struct Example {
  std::string_view input;
  std::string_view expected;
};

inline std::string Repeat(std::string_view text, std::size_t times) {
  std::string out;
  while (times-- > 0) out += text;
  return out;
}

// Whether `action` throws a `Failure` with this code, and with `words` in its message.
template <typename Action>
testing::AssertionResult Fails(syntax::Code code, Action action, std::string_view words = {}) {
  try {
    action();
  } catch (const Failure& failure) {
    if (failure.code == code && std::string_view(failure.what()).find(words) != std::string_view::npos) {
      return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << "it failed otherwise: " << failure.what();
  }
  return testing::AssertionFailure() << "it did not fail";
}

}  // namespace oxbow::eval
