#include "plugin_check/row_by_row.hpp"

#include <srmab/detail/errors.hpp>
#include <vector>

#include "simulation/columns.hpp"

namespace srmab {
namespace {

std::shared_ptr<const Plugin> wrapped;  // the ABI's callbacks have no other way to it

struct Unstarted {
  const void* configuration;
  srmab_trial trial;
};

template <class T>
T* at_row(T* column, std::size_t row, std::size_t each = 1) {
  return column != nullptr ? column + row * each : nullptr;
}

using Hook = decltype(srmab_world::step);

void call_for_row(Hook hook, void* instance, const srmab_trial& trial, const srmab_world_arms& all,
                  std::size_t row) {
  std::vector<srmab_cells> cells(all.day->cells, all.day->cells + trial.column_count);
  std::vector<void*> state;
  const std::size_t fields = trial.column_count - trial.feature_count - Columns::first_own - 1;
  for (std::size_t i = 0; i < fields; ++i)
    state.push_back(
        at_row(static_cast<std::byte*>(all.state[i]), row, cells[Columns::first_own + i].stride));
  for (srmab_cells& column : cells)
    column.data = at_row(static_cast<const std::byte*>(column.data), row, column.stride);

  srmab_day day = *all.day;
  day.arms.count = 1;
  day.arms.horizon += row;
  day.id += row;
  day.group = at_row(day.group, row);
  day.features = at_row(day.features, row, trial.feature_count);
  day.cells = cells.data();
  const srmab_world_arms one{&day,
                             all.tenure + row,
                             state.data(),
                             all.stream,
                             all.script,
                             at_row(all.action, row),
                             at_row(all.reward, row),
                             at_row(all.leaves, row),
                             at_row(all.allowed, row, trial.action_sets->count)};
  detail::throw_if(hook(instance, &one));
}

template <Hook srmab_world::*hook>
const char* each_row(void* unstarted, const srmab_world_arms* arms) {
  return detail::guarded([&] {
    const srmab_plugin& abi = wrapped->abi();
    const auto& [configuration, trial] = *static_cast<Unstarted*>(unstarted);
    void* instance = const_cast<void*>(configuration);
    if (abi.start != nullptr) detail::throw_if(abi.start(configuration, &trial, &instance));
    const std::unique_ptr<void, void (*)(void*)> owner(abi.finish != nullptr ? instance : nullptr,
                                                       abi.finish);
    for (std::size_t row = arms->day->arms.count; row-- > 0;)
      call_for_row(abi.world->*hook, instance, trial, *arms, row);
  });
}

}  // namespace

std::shared_ptr<const Plugin> stepped_row_by_row(const std::shared_ptr<const Plugin>& world) {
  static srmab_world hooks;
  static srmab_plugin abi;
  wrapped = world;
  abi = world->abi();
  hooks = {abi.world->lay_out, each_row<&srmab_world::draw>,
           abi.world->arrive != nullptr ? each_row<&srmab_world::arrive> : nullptr,
           each_row<&srmab_world::step>,
           abi.world->allowed != nullptr ? each_row<&srmab_world::allowed> : nullptr};
  abi.name = "row-by-row";
  abi.world = &hooks;
  abi.start = [](const void* configuration, const srmab_trial* trial,
                 void** instance) -> const char* {
    auto* unstarted = new Unstarted{configuration, *trial};
    ++unstarted->trial.number;
    ++unstarted->trial.stream;
    *instance = unstarted;
    return nullptr;
  };
  abi.finish = [](void* instance) { delete static_cast<Unstarted*>(instance); };
  abi.episode = nullptr;
  abi.report = nullptr;
  return std::make_shared<Plugin>(abi, world->file(), nullptr, world->python());
}

}  // namespace srmab
