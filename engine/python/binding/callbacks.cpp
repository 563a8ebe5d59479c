// The C ABI's callbacks, each passed on to srmab._hosting.hooks. Any thread may call them.
#include "python/binding/callbacks.hpp"

#include "experiment/due/schedule.hpp"
#include "experiment/parallel/process_pool.hpp"
#include "plugin_host/whereabouts.hpp"
#include "python/binding/days.hpp"
#include "python/binding/trials.hpp"

namespace srmab::python {
namespace {

struct Configured {
  const Definition* definition;
  nb::object hosted;
};

nb::object policy_label() {
  const char* label = Visit::current()->policy;
  return label != nullptr ? nb::object(to_python(label)) : nb::none();
}

struct Running {
  Running(const Configured& configured, const srmab_trial& abi)
      : state_size(configured.definition->state_size),
        trial(abi),
        loan(abi),
        hosted(configured.hosted.attr("start")(loan.handle(), policy_label())) {}

  // Calls hook(day, budget, count, columns, state, more...), and takes back the state.
  template <class... More>
  nb::object call(const char* hook, const srmab_day& day, const Selection& rows,
                  const More&... more) const {
    const nb::bytearray state(static_cast<const void*>(nullptr), rows.count * state_size);
    if (state_size > 0) rows.gather(day.arm_state, state_size, PyByteArray_AsString(state.ptr()));
    nb::object result =
        hosted.attr(hook)(day.day, day.budget, rows.count,
                          columns_of(day, trial.feature_count, rows), state, more...);
    if (state_size > 0) rows.scatter(state.data(), state_size, day.arm_state);
    return result;
  }

  std::size_t state_size;
  const srmab_trial& trial;
  TrialLoan loan;
  nb::object hosted;
  detail::DecisionMemory memory;
};

template <class Body>
const char* in_python(Body body) noexcept {
  static thread_local std::string message;
  const nb::gil_scoped_acquire held;
  try {
    body();
    return nullptr;
  } catch (const nb::python_error& error) {
    message = explained(error);
  } catch (const std::exception& error) {
    message = error.what();
  }
  return message.c_str();
}

Running& running(void* instance) { return *static_cast<Running*>(instance); }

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
    give_answer(self.call("decide", *day, {0, day->arms.count}), *day, self.trial, *decision,
                self.memory);
  });
}

const char* arrive(void* instance, const srmab_day* day, std::size_t first) {
  return in_python([&] {
    running(instance).call("arrive", *day, {first, day->arms.count - first});
  });
}

const char* observe(void* instance, const srmab_day* day, const std::uint32_t* rows,
                    const std::uint8_t* states, std::size_t count) {
  return in_python([&] {
    running(instance).call("observe", *day, {0, count, rows}, copy_of(states, count));
  });
}

const char* hear(void* instance, const srmab_day* day, const srmab_step* steps, std::size_t count) {
  return in_python([&] {
    std::vector<std::uint32_t> rows(count);
    for (std::size_t i = 0; i < count; ++i) rows[i] = steps[i].row;
    running(instance).call("hear", *day,
                           {0, count, count < day->arms.count ? rows.data() : nullptr},
                           copy_of(steps, count));
  });
}

const char* depart(void* instance, const srmab_day* day, const std::uint32_t* rows,
                   std::size_t count) {
  return in_python([&] { running(instance).call("depart", *day, {0, count, rows}); });
}

const char* next_batch(void* instance, srmab_arrival* batch) {
  return in_python([&] {
    using Batch = std::optional<std::tuple<std::int64_t, std::int64_t, std::int64_t>>;
    if (const auto given = nb::cast<Batch>(running(instance).hosted.attr("next")()))
      std::tie(batch->day, batch->count, batch->lifetime) = *given;
  });
}

const char* measure_day(void* instance, const srmab_truth* truth) {
  return in_python([&] {
    const std::size_t count = truth->day->arms.count;
    nb::dict more;
    more["action"] = copy_of(truth->action, count);
    more["reward"] = copy_of(truth->reward, count);
    more["benefit"] = copy_of(truth->benefit, count);
    more["pulled"] = copy_of(truth->pulled, truth->pulled_count);
    more["leaving"] = copy_of(truth->leaving, truth->leaving_count);
    running(instance).call("measure", *truth->day, {0, count}, more, truth->first_new);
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

  const std::string kind = text_of(described.attr("kind"));
  if (kind == "policy") plugin.policy = plugin.tabular_policy = &policy;
  if (kind == "arrivals") plugin.arrivals = &arrivals;
  if (kind == "measure") plugin.measure = &measure;
  plugin.configure = configure;
  plugin.release = discard<Configured>;
  plugin.accept = accept;
  plugin.start = start;
  plugin.report = report;
  plugin.finish = discard<Running>;
}

}  // namespace srmab::python
