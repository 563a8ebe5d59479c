#pragma once

#include <srmab/abi.h>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>

namespace srmab {

// A column whose name has been looked up: see Trial::column. It serves throughout that trial.
class ColumnHandle {
 public:
  ColumnHandle() = default;
  ColumnHandle(const srmab_column& column, std::size_t number)
      : name_(column.name), number_(number), size_(1), element_(column.element) {
    for (std::size_t i = 0; i < column.dimensions; ++i) size_ *= column.shape[i];
  }

  // How many numbers each arm has in it.
  std::size_t size() const { return size_; }

  // `cells` are a day's. An array's items count in C's order.
  double read(const srmab_cells* cells, std::size_t row, std::size_t item = 0) const {
    if (item >= size_ || cells == nullptr || cells[number_].data == nullptr) refuse(item);
    const auto* at =
        static_cast<const std::byte*>(cells[number_].data) + row * cells[number_].stride;
    if (element_ == SRMAB_FLOAT64) return item_at<double>(at, item);
    if (element_ == SRMAB_INT32) return item_at<std::int32_t>(at, item);
    return element_ == SRMAB_INT64 ? item_at<std::int64_t>(at, item)
                                   : item_at<std::uint8_t>(at, item);
  }

 private:
  template <class T>
  static double item_at(const std::byte* first, std::size_t item) {
    T value;
    std::memcpy(&value, first + item * sizeof value, sizeof value);
    return static_cast<double>(value);
  }

  [[noreturn]] [[gnu::noinline]] void refuse(std::size_t item) const {
    if (size_ == 0)
      throw std::logic_error(
          "it read a column that is not bound: set it to trial.column(name) in start");
    const std::string column = std::string("the column '") + name_ + "'";
    if (item >= size_) throw std::out_of_range(column + " has no item " + std::to_string(item));
    throw std::logic_error(column + " is not known for tomorrow");
  }

  const char* name_ = "";
  std::size_t number_ = 0, size_ = 0;
  std::int32_t element_ = SRMAB_FLOAT64;
};

namespace detail {

// One arm's place among a day's columns. Its public members are public.
struct RowCells {
  const srmab_cells* cells = nullptr;
  std::size_t row = 0;

  double operator[](const ColumnHandle& column) const { return column.read(cells, row); }
  double at(const ColumnHandle& column, std::size_t item) const {
    return column.read(cells, row, item);
  }
};

}  // namespace detail
}  // namespace srmab
