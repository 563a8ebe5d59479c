#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>

namespace srmab {

// Uninitialised scratch space, with room past its end for one whole vector store.
template <class T>
class Buffer {
 public:
  // Makes room for `count` items. Growing forgets the contents.
  T* fit(std::size_t count) {
    if (count > capacity_ || !items_) {
      capacity_ = std::max(count, 2 * capacity_);
      items_.reset();
      items_.reset(new T[capacity_ + padding]);
    }
    return items_.get();
  }
  T* data() const { return items_.get(); }

 private:
  static constexpr std::size_t padding = 64;
  std::unique_ptr<T[]> items_;
  std::size_t capacity_ = 0;
};

}  // namespace srmab
