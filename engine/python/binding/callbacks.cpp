// The C ABI's callbacks, each passed on to srmab._hosting.hooks. Any thread may call them.
#include "python/binding/callbacks.hpp"

#include "experiment/due/schedule.hpp"
#include "experiment/parallel/process_pool.hpp"
#include "python/binding/hosted.hpp"

namespace srmab::python {
namespace {

const char* configure(const srmab_setup* setup, void** configuration) {
  const auto* definition = static_cast<const Definition*>(std::exchange(*configuration, nullptr));
  return in_python([&] {
    const nb::object parameters = definition->described.attr("parameters");
    nb::list values;
    for (std::size_t i = 0; i < nb::len(parameters); ++i) {
      const srmab_value& value = *setup->values[i];
      values.append(nb::make_tuple(value.number, to_python(value.text),
                                   std::vector(value.list, value.list + value.list_size)));
    }
    const nb::object hosted =
        definition->described.attr("configure")(values, Schedule::most_prepared);
    if (!is_worker()) hosted.attr("prepared")();
    *configuration = new Configured{definition, hosted};
  });
}

const char* accept(const void* configuration, const srmab_trial* trial) {
  if (is_worker()) return nullptr;  // its parent has asked, and asking takes a prepared plugin
  return in_python([&] {
    static_cast<const Configured*>(configuration)
        ->hosted.attr("accept")(TrialLoan(*trial).handle());
  });
}

const char* start(const void* configuration, const srmab_trial* trial, void** instance) {
  return in_python(
      [&] { *instance = new Running(*static_cast<const Configured*>(configuration), *trial); });
}

const char* report(void* instance, const srmab_recorder* recorder) {
  return in_python([&] {
    for (const nb::handle number : running(instance).hosted.attr("report")())
      detail::throw_if(recorder->add(recorder->context, text_of(number[0]).c_str(),
                                     text_of(number[1]).c_str(), nb::cast<double>(number[2])));
  });
}

template <class Kept>
void discard(void* kept) {
  in_python([&] { delete static_cast<Kept*>(kept); });
}

const char* decide(void* instance, const srmab_day* day, srmab_decision* decision) {
  return in_python([&] {
    Running& self = running(instance);
    give_answer(
        self.call("decide", *day, {0, day->arms.count}, columns_for_decision(*day, self.trial)),
        *day, self.trial, *decision, self.memory);
  });
}

const char* arrive(void* instance, const srmab_day* day, std::size_t first) {
  return in_python([&] {
    running(instance).tell("arrive", *day, {first, day->arms.count - first});
  });
}

const char* observe(void* instance, const srmab_day* day, const std::uint32_t* rows,
                    const std::uint8_t* states, std::size_t count) {
  return in_python([&] {
    running(instance).tell("observe", *day, {0, count, rows}, copy_of(states, count));
  });
}

const char* hear(void* instance, const srmab_day* day, const srmab_step* steps, std::size_t count) {
  return in_python([&] {
    std::vector<std::uint32_t> rows(count);
    for (std::size_t i = 0; i < count; ++i) rows[i] = steps[i].row;
    const Running& self = running(instance);
    const Selection heard{0, count, count < day->arms.count ? rows.data() : nullptr};
    self.tell("hear", *day, heard, copy_of(steps, count),
              columns_of(day->tomorrow, self.trial, heard));
  });
}

const char* depart(void* instance, const srmab_day* day, const std::uint32_t* rows,
                   std::size_t count) {
  return in_python([&] { running(instance).tell("depart", *day, {0, count, rows}); });
}

const char* next_batch(void* instance, srmab_arrival* batch) {
  return in_python([&] {
    using Batch = std::optional<std::tuple<std::int64_t, std::int64_t, std::int64_t, std::int64_t>>;
    if (const auto given = nb::cast<Batch>(running(instance).hosted.attr("next")()))
      std::tie(batch->day, batch->count, batch->lifetime, batch->first_row) = *given;
  });
}

const char* measure_day(void* instance, const srmab_truth* truth) {
  return in_python([&] {
    const std::size_t count = truth->day->arms.count;
    nb::dict more;
    if (truth->day->state != nullptr) more["true_state"] = copy_of(truth->day->state, count);
    more["action"] = copy_of(truth->action, count);
    more["reward"] = copy_of(truth->reward, count);
    more["benefit"] = copy_of(truth->benefit, count);
    more["pulled"] = copy_of(truth->pulled, truth->pulled_count);
    more["leaving"] = copy_of(truth->leaving, truth->leaving_count);
    running(instance).tell("measure", *truth->day, {0, count}, more, truth->first_new);
  });
}

}  // namespace

std::string explained(const nb::python_error& error) {
  try {
    return text_of(
        nb::module_::import_("srmab._errors").attr("explained")(error.value(), error.traceback()));
  } catch (const nb::python_error&) {
    return error.what();
  }
}

void Definition::fill_callbacks(srmab_plugin& plugin) {
  const auto has = [&](const char* hook) { return nb::cast<bool>(described.attr("has")(hook)); };
  state_size = nb::cast<std::size_t>(described.attr("state_size"));
  policy = {state_size,
            decide,
            state_size > 0 || has("arrive") ? arrive : nullptr,
            has("observe") ? observe : nullptr,
            has("depart") ? depart : nullptr,
            has("hear") ? hear : nullptr};
  arrivals = {next_batch};
  measure = {state_size, measure_day};
  world = world_callbacks(has("arrive"), has("allowed"));

  const std::string kind = text_of(described.attr("kind"));
  if (kind == "policy") plugin.column_policy = &policy;
  if (kind == "arrivals") plugin.arrivals = &arrivals;
  if (kind == "measure") plugin.measure = &measure;
  if (kind == "world") plugin.world = &world;
  plugin.configure = configure;
  plugin.release = discard<Configured>;
  plugin.accept = accept;
  plugin.start = start;
  plugin.report = report;
  plugin.finish = discard<Running>;
}

}  // namespace srmab::python
