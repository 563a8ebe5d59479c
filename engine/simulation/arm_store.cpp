#include "simulation/arm_store.hpp"

#include <algorithm>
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

ArmStore::ArmStore(std::span<const std::size_t> own_widths, std::size_t policy_state_size)
    : columns_(first_own_column + own_widths.size()) {
  columns_[id_column].width = sizeof(std::uint64_t);
  columns_[horizon_column].width = columns_[leaves_column].width = sizeof(std::int32_t);
  columns_[policy_column].width = policy_state_size;
  for (std::size_t i = 0; i < own_widths.size(); ++i)
    columns_[first_own_column + i].width = own_widths[i];
}

ArmRows ArmStore::rows() const {
  return {size_,
          column<std::uint64_t>(id_column),
          column<std::int32_t>(horizon_column),
          column<std::int32_t>(leaves_column),
          columns_.data() + first_own_column,
          begin_};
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
  const ArmColumn& policy = columns_[policy_column];
  if (policy.width > 0) std::memset(policy.row(begin_ + first), 0, count * policy.width);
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
