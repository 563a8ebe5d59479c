#include "simulation/columns.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <srmab/column_handle.hpp>

namespace srmab {
namespace {

constexpr std::array<std::size_t, 4> element_sizes{8, 8, 4, 1};  // by srmab_element

}  // namespace

std::size_t Column::items() const {
  return std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies());
}

std::size_t Column::width() const { return items() * element_sizes.at(element); }

std::size_t width_of(const srmab_column& column) {
  return ColumnHandle(column, 0).size() *
         element_sizes.at(static_cast<std::size_t>(column.element));
}

Columns::Columns(const World& world, std::vector<Column> own)
    : all_{{.name = "id", .element = SRMAB_INT64},
           {.name = "horizon", .element = SRMAB_INT32, .max = static_cast<double>(world.days)},
           {.name = "group",
            .element = SRMAB_INT32,
            .max = static_cast<double>(world.groups.size()),
            .labels = world.groups}},
      own_count_(own.size()) {
  std::ranges::move(own, std::back_inserter(all_));
  for (std::size_t i = 0; i < world.features.size(); ++i) {
    const std::string name = world.features[i];
    const bool is_taken = std::ranges::count(all_, name, &Column::name) > 0;
    all_.push_back({.name = is_taken ? "feature." + name : name});
  }
  for (const Column& column : all_)
    described_.push_back({column.name.c_str(), column.element, column.shape.data(),
                          column.shape.size(), column.shown == Column::Shown::never ? 1 : 0,
                          column.min, column.max, column.labels.data(), column.labels.size()});
  for (const srmab_column& column : described_) pointers_.push_back(&column);
  for (std::size_t i = 0; i < own_count_; ++i) {
    true_places_.push_back(i);
    shown_places_.push_back(all_[first_own + i].shown == Column::Shown::never ? hidden
                                                                              : told_place(i));
  }
}

std::size_t Columns::place_of(std::string_view name) const {
  return static_cast<std::size_t>(std::ranges::find(own(), name, &Column::name) - own().begin());
}

std::vector<std::size_t> Columns::widths() const {
  std::vector<std::size_t> widths(2 * own_count_);
  for (std::size_t i = 0; i < own_count_; ++i) widths[i] = widths[told_place(i)] = own()[i].width();
  return widths;
}

void Columns::locate(const ArmRows& arms, bool truly, srmab_cells* cells) const {
  static constexpr std::uint32_t only_group = 0;
  *cells++ = {arms.id, sizeof *arms.id};
  *cells++ = {arms.horizon, sizeof *arms.horizon};
  *cells++ = arms.group != nullptr ? srmab_cells{arms.group, sizeof *arms.group}
                                   : srmab_cells{&only_group, 0};
  const std::size_t first = arms.first;
  const ArmColumn* stored = arms.own_columns;
  for (const std::size_t place : truly ? true_places_ : shown_places_)
    *cells++ = place != hidden ? srmab_cells{stored[place].row(first), stored[place].width}
                               : srmab_cells{};
  for (std::size_t i = 0; i < arms.feature_count; ++i)
    *cells++ = {arms.features + i, arms.feature_count * sizeof *arms.features};
}

}  // namespace srmab
