#include "simulation/arm_store.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

namespace srmab {
namespace {

// Not a power of two, or the columns would compete for the same cache sets.
constexpr std::size_t least_capacity = 2120;

// A constant `width` lets the compiler inline the copy.
template <class Width>
void pack(std::byte* column, Width width, std::size_t to, std::span<const std::uint32_t> from) {
  for (const std::uint32_t row : from)
    std::memcpy(column + width * to++, column + width * row, width);
}

}  // namespace

ArmStore::ArmStore(std::span<const std::size_t> own_widths, std::size_t policy_state_size,
                   const ExtraColumns& extra)
    : first_own_column_(policy_column + 1 + extra.measure_states.size()) {
  const std::array<std::size_t, policy_column + 1> common{
      sizeof(std::uint64_t),
      sizeof(std::int32_t),
      sizeof(std::int32_t),
      extra.has_groups ? sizeof(std::uint32_t) : 0,
      extra.feature_count * sizeof(double),
      policy_state_size};
  columns_.reserve(first_own_column_ + own_widths.size());
  for (const auto widths :
       {std::span<const std::size_t>(common), std::span(extra.measure_states), own_widths})
    for (const std::size_t width : widths) columns_.push_back({width, {}});
}

ArmRows ArmStore::rows() const {
  return {size_,
          column<std::uint64_t>(id_column),
          column<std::int32_t>(horizon_column),
          column<std::int32_t>(leaves_column),
          columns_.data() + first_own_column_,
          begin_,
          column<std::uint32_t>(group_column),
          column<double>(features_column),
          columns_[features_column].width / sizeof(double)};
}

void ArmStore::make_room(std::size_t needed) {
  const bool too_large = 8 * needed < capacity_ && capacity_ > least_capacity;
  if (begin_ + needed <= capacity_ && !too_large) return;
  const bool resize = too_large || 3 * needed > 2 * capacity_;
  if (resize) capacity_ = std::max(least_capacity, 2 * needed);
  // A column at a time, so that the arms are never held twice.
  for (ArmColumn& column : columns_) {
    if (column.width == 0) continue;
    const std::byte* kept = column.row(begin_);
    const AlignedBytes old =
        resize ? std::exchange(column.memory, AlignedBytes(capacity_ * column.width))
               : AlignedBytes();
    if (size_ > 0) std::memmove(column.row(0), kept, size_ * column.width);
  }
  begin_ = 0;
}

ArmRows ArmStore::append(std::size_t count) {
  const std::size_t first = size_;
  make_room(size_ + count);
  size_ += count;
  for (std::size_t i = policy_column; i < first_own_column_; ++i)
    if (const ArmColumn& state = columns_[i]; state.width > 0)
      std::memset(state.row(begin_ + first), 0, count * state.width);
  return rows().slice(first, size_);
}

void ArmStore::remove(std::span<const std::uint32_t> rows) {
  if (rows.empty()) return;
  if (rows.back() + 1 == rows.size()) {
    begin_ += rows.size();
  } else {
    std::uint32_t* staying = staying_.fit(size_);
    std::size_t count = 0, next = 0;
    for (std::uint32_t row = rows.front(); row < size_; ++row) {
      const bool goes = row == rows[std::min(next, rows.size() - 1)];
      staying[count] = row;
      count += goes ? 0 : 1;
      next += goes ? 1 : 0;
    }
    for (const ArmColumn& column : columns_) {
      const auto pack_with = [&](auto width) {
        pack(column.row(begin_), width, rows.front(), {staying, count});
      };
      if (column.width == 8)
        pack_with(std::integral_constant<std::size_t, 8>{});
      else if (column.width == 4)
        pack_with(std::integral_constant<std::size_t, 4>{});
      else if (column.width > 0)
        pack_with(column.width);
    }
  }
  size_ -= rows.size();
}

}  // namespace srmab
