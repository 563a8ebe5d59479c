#pragma once

#include <span>
#include <vector>

#include "simulation/arm_rows.hpp"
#include "vector/buffer.hpp"

namespace srmab {

// The columns that only some trials need.
struct ExtraColumns {
  bool has_groups = false;
  std::size_t feature_count = 0;
  std::vector<std::size_t> measure_states;  // their widths
};

// The arms present, in columns, oldest first. They fill a window that slides along each column, so
// that the oldest leave for free. Columns are at most a few times as long as the window.
class ArmStore {
 public:
  // `own_widths` are those of the columns of the arms' kind, in bytes.
  explicit ArmStore(std::span<const std::size_t> own_widths, std::size_t policy_state_size = 0,
                    const ExtraColumns& extra = {});

  std::size_t size() const { return size_; }
  std::size_t capacity() const { return capacity_; }
  ArmRows rows() const;
  void* policy_state() const { return column<std::byte>(policy_column); }
  void* measure_state(std::size_t measure) const {
    return column<std::byte>(policy_column + 1 + measure);
  }

  // The new rows: the plugins' states are zeroed, and the rest is the caller's to fill.
  ArmRows append(std::size_t count);
  // `rows` is ascending. Those who stay keep their order.
  void remove(std::span<const std::uint32_t> rows);

 private:
  // After the policy's come the measures', and then the kind's.
  enum : std::size_t {
    id_column,
    horizon_column,
    leaves_column,
    group_column,
    features_column,
    policy_column
  };

  template <class T>
  T* column(std::size_t i) const {
    return reinterpret_cast<T*>(columns_[i].row(begin_));
  }
  void make_room(std::size_t needed);

  std::vector<ArmColumn> columns_;
  std::size_t first_own_column_;
  std::size_t begin_ = 0, size_ = 0, capacity_ = 0;
  Buffer<std::uint32_t> staying_;
};

}  // namespace srmab
