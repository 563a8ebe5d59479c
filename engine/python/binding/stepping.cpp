#include "python/binding/days.hpp"
#include "python/binding/trials.hpp"
#include "scenario/scenario.hpp"
#include "simulation/simulation.hpp"
#include "support/errors.hpp"

namespace srmab::python {
namespace {

// A scenario's trials, a day at a time, under a policy that gives whatever answer it is handed.
class Stepper {
 public:
  Stepper(nb::handle prefix, nb::handle plugin_paths, nb::handle file, nb::handle assignments,
          std::optional<std::size_t> point) {
    Catalog catalog = Catalog::of_ours(fs::path(text_of(prefix)) / "lib/srmab/plugins");
    for (const std::string& path : texts_of(plugin_paths)) catalog.add_path(path);
    const Scenario scenario = load_scenario(text_of(file), texts_of(assignments), catalog);
    const std::size_t points = scenario.points.size();
    if (point ? *point >= points : points > 1)
      throw BadInput("{}: give a point from 0 to {}, as --dry-run numbers them", text_of(file),
                     points - 1);
    world_ = scenario.points[point.value_or(0)].world;
    world_.measures.clear();
  }

  nb::object start(std::uint64_t number) {
    today_ = nullptr;
    simulation_.reset();
    loan_.reset();
    memory_ = {};
    trial_.number = number;
    shown_ = trial_.for_plugin(Purpose::policy);
    simulation_.emplace(trial_, puppet());
    return nb::borrow(loan_.emplace(shown_).handle());
  }

  nb::object next_day() {
    if (!simulation_) throw Failure("no trial is under way");
    if (today_ == nullptr) today_ = or_give_up([&] { return simulation_->next_day(); });
    if (today_ == nullptr) return nb::none();
    return nb::make_tuple(today_->day, today_->budget, today_->arms.count,
                          columns_of(*today_, shown_.feature_count, {0, today_->arms.count}));
  }

  std::pair<double, double> play(nb::handle answer) {
    if (std::exchange(today_, nullptr) == nullptr) throw Failure("there is no day to play");
    answer_ = answer;
    playing = this;
    const DayTotals totals = or_give_up([&] { return simulation_->play(); });
    return {totals.reward, totals.benefit};
  }

 private:
  static inline thread_local Stepper* playing = nullptr;

  static const Configuration& puppet() {
    static const srmab_policy policy{
        0,
        [](void*, const srmab_day* day, srmab_decision* decision) -> const char* {
          give_answer(playing->answer_, *day, playing->shown_, *decision, playing->memory_);
          return nullptr;
        },
        nullptr, nullptr, nullptr};
    static const srmab_plugin abi{SRMAB_ABI_VERSION, "agent", "",      nullptr, 0,       nullptr,
                                  nullptr,           nullptr, nullptr, &policy, nullptr, &policy};
    static const Configuration configuration(std::make_shared<Plugin>(abi, "srmab.Env", nullptr),
                                             {});
    return configuration;
  }

  // A day that failed halfway cannot go on.
  template <class Step>
  std::invoke_result_t<Step> or_give_up(Step step) {
    try {
      return step();
    } catch (...) {
      simulation_.reset();
      throw;
    }
  }

  World world_;
  TrialContext trial_{&world_};
  srmab_trial shown_{};
  detail::DecisionMemory memory_;
  std::optional<TrialLoan> loan_;
  std::optional<Simulation> simulation_;
  const srmab_day* today_ = nullptr;
  nb::handle answer_;
};

}  // namespace

void bind_stepping(nb::module_& module) {
  nb::class_<Stepper>(module, "Stepper")
      .def(nb::init<nb::handle, nb::handle, nb::handle, nb::handle, std::optional<std::size_t>>(),
           nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none())
      .def("start", &Stepper::start)
      .def("next_day", &Stepper::next_day)
      .def("play", &Stepper::play);
}

}  // namespace srmab::python
