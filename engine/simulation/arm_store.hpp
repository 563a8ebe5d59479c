#pragma once

#include <array>
#include <span>

#include "simulation/arm_rows.hpp"
#include "vector/buffer.hpp"

namespace srmab {

// The arms present, in columns, oldest first. They fill a window that slides along each column, so
// that the oldest leave for free. Columns are at most a few times as long as the window.
class ArmStore {
 public:
  explicit ArmStore(std::size_t policy_state_size = 0);

  std::size_t size() const { return size_; }
  std::size_t capacity() const { return capacity_; }
  ArmRows rows() const;
  void* policy_state() const { return column<std::byte>(policy_column); }

  // The new rows: the policy's state is zeroed, and the rest is the caller's to fill.
  ArmRows append(std::size_t count);
  // `rows` is ascending. Those who stay keep their order.
  void remove(std::span<const std::uint32_t> rows);

 private:
  struct Column {
    std::size_t width = 0;
    AlignedBytes memory;

    std::byte* row(std::size_t i) const { return memory.data() + i * width; }
  };

  static constexpr std::size_t policy_column = 9;

  template <class T>
  T* column(std::size_t i) const {
    return reinterpret_cast<T*>(columns_[i].row(begin_));
  }
  void make_room(std::size_t needed);

  std::array<Column, policy_column + 1> columns_;
  std::size_t begin_ = 0, size_ = 0, capacity_ = 0;
  Buffer<std::uint32_t> staying_;
};

}  // namespace srmab
