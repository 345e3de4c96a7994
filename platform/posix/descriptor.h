// An open file that closes itself.
#pragma once

#include <unistd.h>

#include <span>
#include <string_view>
#include <utility>

namespace oxbow::platform {

class Descriptor {
 public:
  // Takes the result of `open`, so it may be -1.
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }

  explicit operator bool() const { return number_ >= 0; }
  int get() const { return number_; }

 private:
  int number_;
};

// What has arrived, after waiting for some; empty at the end. Throws `FileError`.
std::string_view ReadSome(int descriptor, std::span<char> buffer);

// False, with `errno` set, if not all of `bytes` could be written.
[[nodiscard]] bool WriteAll(int descriptor, std::string_view bytes);

}  // namespace oxbow::platform
