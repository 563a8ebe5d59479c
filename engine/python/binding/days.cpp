#include "python/binding/days.hpp"

#include <srmab/any_arm.hpp>
#include <srmab/tabular_today.hpp>
#include <srmab/today.hpp>

#include "simulation/columns.hpp"

namespace srmab::python {
namespace {

template <class T>
std::span<const T> items_of(nb::handle bytes) {
  const auto checked = nb::cast<nb::bytes>(bytes);
  return {static_cast<const T*>(checked.data()), checked.size() / sizeof(T)};
}

void pull_highest(nb::handle highest, const srmab_day& day, Trial trial, srmab_decision& decision,
                  detail::DecisionMemory& memory) {
  const auto kind = static_cast<Index>(nb::cast<std::int32_t>(highest[0]));
  const auto look_ahead = nb::cast<int>(highest[1]);
  if (trial.abi().arm_kind == SRMAB_TABULAR_ARMS)
    TabularToday(day, trial, decision, memory).pull_highest(kind, look_ahead);
  else
    Today(day, trial, decision, memory).pull_highest(kind, look_ahead);
}

void score_or_act(AnyToday today, nb::handle answer) {
  const nb::object scores = answer[0], rows = answer[2], actions = answer[3];
  if (!scores.is_none()) {
    const auto given = items_of<double>(scores);
    if (given.size() != today.size()) throw std::runtime_error("it did not give one score an arm");
    std::copy(given.begin(), given.end(), today.scores().begin());
    return;
  }
  const auto chosen = items_of<std::int64_t>(rows), taken = items_of<std::int64_t>(actions);
  for (std::size_t i = 0; i < std::min(chosen.size(), taken.size()); ++i)
    if (taken[i] != 0)
      today.act(static_cast<std::size_t>(chosen[i]),
                static_cast<int>(std::clamp<std::int64_t>(taken[i], INT32_MIN, INT32_MAX)));
}

}  // namespace

void Selection::gather(srmab_cells column, std::size_t width, void* out) const {
  const auto* from = static_cast<const std::byte*>(column.data);
  auto* to = static_cast<std::byte*>(out);
  if (rows == nullptr && column.stride == width)
    std::copy_n(from + first * width, count * width, to);
  else if (column.stride == 0 &&
           std::count(from, from + width, std::byte{}) == static_cast<std::ptrdiff_t>(width))
    std::fill_n(to, count * width, std::byte{});
  else
    for (std::size_t i = 0; i < count; ++i)
      std::memcpy(to + i * width, from + (rows != nullptr ? rows[i] : first + i) * column.stride,
                  width);
}

nb::object Selection::bytes_of(srmab_cells column, std::size_t width) const {
  if (column.data == nullptr) return nb::none();
  nb::object bytes = nb::bytes(static_cast<const void*>(nullptr), count * width);
  gather(column, width, PyBytes_AsString(bytes.ptr()));
  return bytes;
}

void Selection::scatter(const void* gathered, std::size_t width, void* column) const {
  auto* to = static_cast<std::byte*>(column);
  if (rows == nullptr && count > 0) std::memcpy(to + first * width, gathered, count * width);
  for (std::size_t i = 0; rows != nullptr && i < count; ++i)
    std::memcpy(to + rows[i] * width, static_cast<const std::byte*>(gathered) + i * width, width);
}

nb::list columns_of(const srmab_cells* cells, const srmab_trial& trial,
                    const Selection& selection) {
  nb::list columns;
  for (std::size_t i = 0; i < trial.column_count; ++i)
    columns.append(selection.bytes_of(cells != nullptr ? cells[i] : srmab_cells{},
                                      width_of(*trial.columns[i])));
  return columns;
}

nb::list columns_for_decision(const srmab_day& day, const srmab_trial& trial) {
  const Selection all{0, day.arms.count};
  nb::list columns = columns_of(day.cells, trial, all);
  columns.append(all.bytes_of({day.action_set, sizeof *day.action_set}, sizeof *day.action_set));
  columns.append(all.bytes_of(day.allowed, day.allowed.stride));
  return columns;
}

void give_answer(nb::handle answer, const srmab_day& day, const srmab_trial& trial,
                 srmab_decision& decision, detail::DecisionMemory& memory) {
  decision.pull_above = nb::cast<double>(answer[4]);
  if (const nb::object highest = answer[1]; !highest.is_none())
    pull_highest(highest, day, Trial(trial), decision, memory);
  else
    score_or_act(AnyToday(day, Trial(trial), decision, memory), answer);
}

}  // namespace srmab::python
