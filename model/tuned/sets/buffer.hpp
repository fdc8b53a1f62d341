// A growing array of plain values. Unlike std::vector it leaves new elements unset and grows without a copy
// once it is large. Fresh pages cost more than most of the work done in them, so both matter.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>

namespace kleenecheck::detail {

struct Memory {
  void* start = nullptr;
  /// The part that is ready for use. The rest of what is `reserved` has not been touched.
  std::size_t bytes = 0;
  std::size_t reserved = 0;
};

/// At least `bytes`, which begin with the first `used` of `old`. Throws std::bad_alloc.
Memory enlarged(Memory old, std::size_t used, std::size_t bytes);
void release(Memory memory) noexcept;

/// For a program's `main`: malloc then keeps up to 32 MB of freed memory for the next use, rather than hand
/// it back and fault it in again.
void keep_freed_memory();

template <typename T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(std::size_t size) { extend(size); }
  Buffer(std::size_t size, T value) { std::fill_n(extend(size), size, value); }
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  Buffer(Buffer&& other) noexcept
      : memory_(std::exchange(other.memory_, {})), size_(std::exchange(other.size_, 0)) {}
  Buffer& operator=(Buffer&& other) noexcept {
    std::swap(memory_, other.memory_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~Buffer() {
    if (memory_.start != nullptr) {
      release(memory_);
    }
  }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* begin() { return static_cast<T*>(memory_.start); }
  T* end() { return begin() + size_; }
  const T* begin() const { return static_cast<const T*>(memory_.start); }
  const T* end() const { return begin() + size_; }
  T& back() { return (*this)[size_ - 1]; }
  T& operator[](std::size_t position) {
    assert(position < size_);
    return begin()[position];
  }
  const T& operator[](std::size_t position) const {
    assert(position < size_);
    return begin()[position];
  }
  std::span<const T> all() const { return {begin(), size_}; }
  std::span<const T> between(std::size_t first, std::size_t end) const {
    assert(first <= end && end <= size_);
    return {begin() + first, end - first};
  }

  /// Where `count` more elements may be written. `end_at` then keeps those that were.
  T* room_for(std::size_t count) {
    if ((size_ + count) * sizeof(T) > memory_.bytes) [[unlikely]] {
      memory_ = enlarged(memory_, size_ * sizeof(T), (size_ + count) * sizeof(T));
    }
    return end();
  }
  void end_at(const T* end) {
    size_ = static_cast<std::size_t>(end - begin());
    assert(size_ * sizeof(T) <= memory_.bytes);
  }

  T* extend(std::size_t count) {
    T* const first = room_for(count);
    size_ += count;
    return first;
  }
  void push_back(T value) { *extend(1) = value; }
  /// `values` must not point into this buffer.
  void append(std::span<const T> values) { std::copy(values.begin(), values.end(), extend(values.size())); }
  T pop() { return begin()[--size_]; }
  void clear() { size_ = 0; }

 private:
  Memory memory_;
  std::size_t size_ = 0;
};

}  // namespace kleenecheck::detail
