// What the parser may be told of the blocks that exist, to explain a mistake that the text leaves open.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace oxbow::syntax::alloy {

class Schema {
 public:
  enum class Member : std::uint8_t { kUnknown, kBlock, kAttribute };

  virtual ~Schema() = default;

  // `path` holds the names of the blocks around a statement, from the outermost, and then its own.
  virtual Member Find(std::span<const std::string_view> path) const = 0;
};

}  // namespace oxbow::syntax::alloy
