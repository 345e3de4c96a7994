// The decisions of a generator, read from bytes. A fuzzer mutates the bytes; a test draws them from a seed.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>
#include <string>
#include <string_view>

namespace oxbow::fuzz {

class Choices {
 public:
  // `bytes` must outlive this.
  explicit Choices(std::string_view bytes) : bytes_(bytes) {}

  // Below `count`, which is at most 256. Always 0 once the bytes run out, so 0 must be the choice that stops.
  std::size_t Below(std::size_t count) {
    if (bytes_.empty()) return 0;
    const auto byte = static_cast<unsigned char>(bytes_.front());
    bytes_.remove_prefix(1);
    return byte % count;
  }
  bool OneIn(std::size_t count) { return Below(count) == count - 1; }
  std::string_view Among(std::initializer_list<std::string_view> options) {
    return options.begin()[Below(options.size())];
  }
  std::string_view Bytes(std::size_t most) {
    const std::size_t size = Below(most + 1);
    const std::string_view taken = bytes_.substr(0, size);
    bytes_.remove_prefix(taken.size());
    return taken;
  }
  bool exhausted() const { return bytes_.empty(); }

 private:
  std::string_view bytes_;
};

inline std::string SeededBytes(std::uint32_t seed, std::size_t size) {
  std::mt19937 random(seed);
  std::string bytes(size, '\0');
  for (char& byte : bytes) byte = static_cast<char>(random());
  return bytes;
}

}  // namespace oxbow::fuzz
