#include "python/binding/days.hpp"

#include <srmab/tabular_today.hpp>
#include <srmab/today.hpp>

namespace srmab::python {
namespace {

template <class T>
std::span<const T> items_of(nb::handle bytes) {
  const auto checked = nb::cast<nb::bytes>(bytes);
  return {static_cast<const T*>(checked.data()), checked.size() / sizeof(T)};
}

template <class Day>
void answer_through(Day today, nb::handle answer) {
  const nb::object scores = answer[0], highest = answer[1], rows = answer[2], actions = answer[3];
  if (!highest.is_none())
    return today.pull_highest(static_cast<Index>(nb::cast<std::int32_t>(highest[0])),
                              nb::cast<int>(highest[1]));
  if (!scores.is_none()) {
    const auto given = items_of<double>(scores);
    if (given.size() != today.size()) throw std::runtime_error("it did not give one score an arm");
    std::copy(given.begin(), given.end(), today.scores().begin());
    return;
  }
  const auto chosen = items_of<std::int64_t>(rows), taken = items_of<std::int64_t>(actions);
  for (std::size_t i = 0; i < std::min(chosen.size(), taken.size()); ++i)
    if constexpr (std::is_same_v<Day, TabularToday>)
      today.act(static_cast<std::size_t>(chosen[i]),
                static_cast<int>(std::clamp<std::int64_t>(taken[i], INT32_MIN, INT32_MAX)));
    else if (taken[i] != 0)
      today.pull(static_cast<std::size_t>(chosen[i]));
}

}  // namespace

void Selection::gather(const void* column, std::size_t width, void* out) const {
  const auto* from = static_cast<const std::byte*>(column);
  if (rows == nullptr && count > 0) std::memcpy(out, from + first * width, count * width);
  for (std::size_t i = 0; rows != nullptr && i < count; ++i)
    std::memcpy(static_cast<std::byte*>(out) + i * width, from + rows[i] * width, width);
}

void Selection::scatter(const void* gathered, std::size_t width, void* column) const {
  auto* to = static_cast<std::byte*>(column);
  if (rows == nullptr && count > 0) std::memcpy(to + first * width, gathered, count * width);
  for (std::size_t i = 0; rows != nullptr && i < count; ++i)
    std::memcpy(to + rows[i] * width, static_cast<const std::byte*>(gathered) + i * width, width);
}

nb::dict columns_of(const srmab_day& day, std::size_t feature_count, const Selection& selection) {
  nb::dict columns;
  const auto add = [&](const char* name, const auto* column, std::size_t each = 1) {
    if (column == nullptr) return;
    const std::size_t width = each * sizeof *column;
    const nb::bytes bytes(static_cast<const void*>(nullptr), selection.count * width);
    selection.gather(column, width, PyBytes_AsString(bytes.ptr()));
    columns[name] = bytes;
  };
  add("id", day.id);
  add("horizon", day.arms.horizon);
  add("p01_passive", day.arms.p01_passive);
  add("p11_passive", day.arms.p11_passive);
  add("p01_active", day.arms.p01_active);
  add("p11_active", day.arms.p11_active);
  add("belief", day.arms.belief);
  add("model", day.model);
  add("state", day.state);
  add("group", day.group);
  add("features", day.features, feature_count);
  return columns;
}

void give_answer(nb::handle answer, const srmab_day& day, const srmab_trial& trial,
                 srmab_decision& decision, detail::DecisionMemory& memory) {
  decision.pull_above = nb::cast<double>(answer[4]);
  if (trial.models != nullptr)
    answer_through(TabularToday(day, Trial(trial), decision, memory), answer);
  else
    answer_through(Today(day, Trial(trial), decision, memory), answer);
}

}  // namespace srmab::python
