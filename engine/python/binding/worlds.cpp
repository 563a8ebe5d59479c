// A world's callbacks, passed on to srmab._hosting.worlds.
#include <deque>

#include "python/binding/hosted.hpp"
#include "simulation/columns.hpp"

namespace srmab::python {
namespace {

struct LayoutMemory {
  using Field =
      std::tuple<std::string, std::int32_t, std::vector<std::size_t>, bool>;  // as in srmab_column

  explicit LayoutMemory(nb::handle given)
      : fields(nb::cast<std::vector<Field>>(given[0])),
        costs(nb::cast<std::vector<double>>(given[1])),
        rowwise(nb::cast<bool>(given[2])) {
    for (const auto& [name, element, shape, hidden] : fields)
      pointers.push_back(&columns.emplace_back(srmab_column{
          name.c_str(), element, shape.data(), shape.size(), hidden ? 1 : 0, 0, 0, nullptr, 0}));
  }

  std::vector<Field> fields;
  std::vector<double> costs;
  bool rowwise;
  std::deque<srmab_column> columns;
  std::vector<const srmab_column*> pointers;
};

const char* lay_out(const void* configuration, srmab_world_layout* layout) {
  return in_python([&] {
    const auto& self = *static_cast<const Configured*>(configuration);
    if (!self.layout) self.layout = std::make_shared<LayoutMemory>(self.hosted.attr("layout")());
    const auto& kept = *static_cast<const LayoutMemory*>(self.layout.get());
    *layout = {kept.pointers.data(), kept.pointers.size(), kept.costs.data(), kept.costs.size(),
               kept.rowwise ? 1 : 0};
  });
}

// None leaves `out` as it is.
void take(nb::handle given, void* out, std::size_t size) {
  if (given.is_none()) return;
  const auto bytes = nb::cast<nb::bytes>(given);
  if (bytes.size() != size) throw std::length_error("it did not give one value an arm");
  std::memcpy(out, bytes.data(), size);
}

// Calls hook(day, count, columns, stream, actions), which answers with each field, the rewards, the
// stays that end and the allowed actions.
const char* call_world(const char* hook, void* instance, const srmab_world_arms* arms) {
  return in_python([&] {
    const Running& self = running(instance);
    const srmab_day& day = *arms->day;
    const std::size_t count = day.arms.count;
    const Selection all{0, count};
    const nb::object answer = self.hosted.attr("world").attr(hook)(
        day.day, count, columns_of(day.cells, self.trial, all), arms->stream,
        all.bytes_of({arms->action, sizeof *arms->action}, sizeof *arms->action));
    std::size_t i = 0;
    for (const nb::handle field : nb::object(answer[0])) {
      take(field, arms->state[i], count * width_of(*self.trial.columns[Columns::first_own + i]));
      ++i;
    }
    take(answer[1], arms->reward, count * sizeof *arms->reward);
    take(answer[2], arms->leaves, count);
    take(answer[3], arms->allowed, count * self.trial.action_sets->count);
  });
}

}  // namespace

srmab_world world_callbacks(bool arrives, bool allows) {
  using Arms = const srmab_world_arms*;
  srmab_world world{lay_out, [](void* self, Arms arms) { return call_world("draw", self, arms); },
                    nullptr, [](void* self, Arms arms) { return call_world("step", self, arms); },
                    nullptr};
  if (arrives)
    world.arrive = [](void* self, Arms arms) { return call_world("arrive", self, arms); };
  if (allows)
    world.allowed = [](void* self, Arms arms) { return call_world("allowed", self, arms); };
  return world;
}

}  // namespace srmab::python
