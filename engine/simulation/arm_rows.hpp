#pragma once

#include <cstddef>
#include <cstdint>

#include "vector/buffer.hpp"

namespace srmab {

struct ArmColumn {
  std::size_t width = 0;  // in bytes; a column of width 0 is absent
  AlignedBytes memory;

  std::byte* row(std::size_t i) const { return memory.data() + i * width; }
};

// A view of consecutive rows of an ArmStore: what every arm has, and the columns of its kind.
struct ArmRows {
  std::size_t count;
  std::uint64_t* id;
  std::int32_t* horizon;
  std::int32_t* leaves;  // the day it really goes, at most the world's last day + 1
  const ArmColumn* own_columns;
  std::size_t first;               // this view's first row in those
  std::uint32_t* group = nullptr;  // absent if there is one group, or the store does not keep it
  double* features = nullptr;
  std::size_t feature_count = 0;

  // The kind's column of that number, or null if it is absent.
  template <class T>
  T* own(std::size_t column) const {
    return reinterpret_cast<T*>(own_columns[column].row(first));
  }

  ArmRows slice(std::size_t begin, std::size_t end) const {
    return {end - begin,
            id + begin,
            horizon + begin,
            leaves + begin,
            own_columns,
            first + begin,
            group != nullptr ? group + begin : nullptr,
            features + begin * feature_count,
            feature_count};
  }
};

}  // namespace srmab
