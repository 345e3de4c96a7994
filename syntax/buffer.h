// A growable array for the hot paths: text, tokens and nodes.
//
// Unlike std::vector, it lets a caller write into spare room without first zeroing it, and it asks
// for huge pages when large. Page faults would otherwise cost more than parsing.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <new>
#include <type_traits>
#include <utility>

namespace oxbow::syntax {

// Says what the user can do about it, which std::bad_alloc does not.
class OutOfMemory : public std::bad_alloc {
 public:
  const char* what() const noexcept override;
};

// Like std::realloc, which moves a large block's pages and does not copy them. Throws `OutOfMemory`.
[[nodiscard]] void* ResizeBuffer(void* memory, std::size_t bytes);

template <typename T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= alignof(std::max_align_t));

 public:
  Buffer() = default;
  Buffer(Buffer&& other) noexcept { Swap(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    Swap(other);
    return *this;
  }
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() { std::free(begin_); }

  T* begin() { return begin_; }
  T* end() { return end_; }
  const T* begin() const { return begin_; }
  const T* end() const { return end_; }
  std::size_t size() const { return static_cast<std::size_t>(end_ - begin_); }
  std::size_t spare() const { return static_cast<std::size_t>(limit_ - end_); }
  bool empty() const { return begin_ == end_; }
  T& operator[](std::size_t index) {
    assert(index < size());
    return begin_[index];
  }
  const T& operator[](std::size_t index) const {
    assert(index < size());
    return begin_[index];
  }
  T& back() { return (*this)[size() - 1]; }

  // Returns the end, after which `count` elements may be written. `SetEnd` then keeps them.
  T* Room(std::size_t count) {
    if (spare() < count) [[unlikely]] {
      Grow(count);
    }
    return end_;
  }
  void SetEnd(T* end) {
    assert(begin_ <= end && end <= limit_);
    end_ = end;
  }

  void Append(const T& value) {
    if (end_ == limit_) [[unlikely]] {
      Grow(1);
    }
    *end_++ = value;
  }
  void Append(const T* values, std::size_t count) { end_ = std::copy_n(values, count, Room(count)); }
  void Truncate(std::size_t size) { SetEnd(begin_ + size); }
  // Gives a large buffer's spare room back. It was never touched, but counts against a limit on memory.
  void Trim() {
    if (!empty() && spare() * sizeof(T) > kLarge) Resize(size());
  }

 private:
  static constexpr std::size_t kLarge = std::size_t{32} << 20;

  [[gnu::noinline]] void Grow(std::size_t count) {
    const std::size_t step = size() * sizeof(T) < kLarge ? size() : size() / 8;
    Resize(size() + std::max({count, step, std::size_t{16}}));
  }
  void Resize(std::size_t capacity) {
    const std::size_t used = size();
    begin_ = static_cast<T*>(ResizeBuffer(begin_, capacity * sizeof(T)));
    end_ = begin_ + used;
    limit_ = begin_ + capacity;
  }
  void Swap(Buffer& other) noexcept {
    std::swap(begin_, other.begin_);
    std::swap(end_, other.end_);
    std::swap(limit_, other.limit_);
  }

  T* begin_ = nullptr;
  T* end_ = nullptr;
  T* limit_ = nullptr;
};

}  // namespace oxbow::syntax
