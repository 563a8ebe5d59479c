// A world's State, as the host's columns.
#pragma once

#include <srmab/abi.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <deque>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

namespace srmab::detail {

template <class T>
struct FieldType {
  static constexpr bool is_whole = std::is_integral_v<T> && std::is_signed_v<T>;
  static constexpr std::int32_t element = std::is_same_v<T, double>    ? SRMAB_FLOAT64
                                          : std::is_same_v<T, bool>    ? SRMAB_BOOL8
                                          : is_whole && sizeof(T) == 8 ? SRMAB_INT64
                                          : is_whole && sizeof(T) == 4 ? SRMAB_INT32
                                                                       : -1;
  static_assert(element >= 0,
                "a field is a double, int, std::int64_t or bool, or a std::array of those");

  static void add_shape(std::vector<std::size_t>& /*shape*/) {}
};

template <class T, std::size_t size>
struct FieldType<std::array<T, size>> : FieldType<T> {
  static void add_shape(std::vector<std::size_t>& shape) {
    shape.push_back(size);
    FieldType<T>::add_shape(shape);
  }
};

// `Fields` is the State that SRMAB_WORLD has given its members' names.
template <class Fields>
class FieldColumns {
 public:
  explicit FieldColumns(const srmab_world_arms& arms) {
    std::copy_n(arms.state, columns_.size(), columns_.begin());
  }

  void load(std::size_t row, Fields& state) const {
    each(row, state,
         [](auto& field, const void* cell) { std::memcpy(&field, cell, sizeof field); });
  }
  void store(std::size_t row, Fields& state) const {
    each(row, state,
         [](const auto& field, void* cell) { std::memcpy(cell, &field, sizeof field); });
  }

 private:
  template <class Copy>
  void each(std::size_t row, Fields& state, Copy copy) const {
    std::apply(
        [&](auto&... field) {
          std::size_t i = 0;
          (copy(field, static_cast<std::byte*>(columns_[i++]) + row * sizeof field), ...);
        },
        state.srmab_tie());
  }

  std::array<void*, std::tuple_size_v<decltype(Fields{}.srmab_tie())>> columns_;
};

// The memory behind an srmab_world_layout.
class WorldLayout {
 public:
  template <class Fields>
  void add_fields() {
    std::string_view names = Fields::srmab_names;
    Fields state{};
    std::apply([&](const auto&... field) { (add(take_name(names), field), ...); },
               state.srmab_tie());
  }

  void hide(std::string_view name) {
    const auto found = std::find_if(fields_.begin(), fields_.end(),
                                    [&](const Field& field) { return field.name == name; });
    if (found == fields_.end())
      throw std::invalid_argument("hidden lists '" + std::string(name) +
                                  "', which is no field of State");
    found->abi.hidden = 1;
  }

  srmab_world_layout abi(bool rowwise) const {
    return {pointers_.data(), pointers_.size(), costs.data(), costs.size(), rowwise ? 1 : 0};
  }

  std::vector<double> costs{0, 1};

 private:
  struct Field {
    std::string name;
    std::vector<std::size_t> shape;
    srmab_column abi;
  };

  static std::string_view take_name(std::string_view& names) {
    names.remove_prefix(names.find_first_not_of(", "));
    const std::string_view name = names.substr(0, names.find_first_of(", "));
    names.remove_prefix(name.size());
    return name;
  }

  template <class T>
  void add(std::string_view name, const T& /*field*/) {
    Field& field = fields_.emplace_back();
    field.name = name;
    FieldType<T>::add_shape(field.shape);
    field.abi.name = field.name.c_str();
    field.abi.element = FieldType<T>::element;
    field.abi.shape = field.shape.data();
    field.abi.dimensions = field.shape.size();
    pointers_.push_back(&field.abi);
  }

  std::deque<Field> fields_;  // a deque keeps them where the pointers point
  std::vector<const srmab_column*> pointers_;
};

}  // namespace srmab::detail
