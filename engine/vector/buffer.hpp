#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <type_traits>

namespace srmab {

// Uninitialised bytes. They start on a cache line, so that no vector straddles two, and have room
// past their end for one whole vector store.
class AlignedBytes {
 public:
  AlignedBytes() = default;
  explicit AlignedBytes(std::size_t size);

  std::byte* data() const { return start_; }

 private:
  std::unique_ptr<std::byte[]> owned_;
  std::byte* start_ = nullptr;
};

// Uninitialised scratch space.
template <class T>
class Buffer {
  static_assert(std::is_trivial_v<T>);

 public:
  // Makes room for `count` items. Growing forgets the contents.
  T* fit(std::size_t count) {
    if (count > capacity_ || data() == nullptr) {
      capacity_ = std::max(count, 2 * capacity_);
      bytes_ = {};
      // NOLINTNEXTLINE(bugprone-sizeof-expression): T may be a pointer
      bytes_ = AlignedBytes(capacity_ * sizeof(T));
    }
    return data();
  }
  T* data() const { return reinterpret_cast<T*>(bytes_.data()); }

 private:
  AlignedBytes bytes_;
  std::size_t capacity_ = 0;
};

}  // namespace srmab
