#include "python/binding/trials.hpp"

#include <srmab/setup.hpp>
#include <srmab/tabular_today.hpp>

#include "plugin_host/table_service.hpp"
#include "support/errors.hpp"

namespace srmab::python {
namespace {

nb::list list_of(const char* const* names, std::size_t count) {
  nb::list list;
  for (std::size_t i = 0; i < count; ++i) list.append(to_python(names[i]));
  return list;
}

struct TrialHandle {
  const srmab_trial* lent;

  const srmab_trial& trial() const {
    if (lent == nullptr) throw Failure("that trial is over");
    return *lent;
  }

  nb::tuple facts() const {
    const srmab_trial& t = trial();
    return nb::make_tuple(
        t.number, t.stream, t.days, t.dropout, t.model.discount, t.model.full_observation != 0,
        t.exact_budget != 0, t.resting_start != 0, t.seen_on_arrival != 0,
        nb::make_tuple(1 - t.unanswered[0], 1 - t.unanswered[1]),
        nb::make_tuple(t.misreport[0], t.misreport[1]), t.model_count,
        list_of(t.groups, t.group_count), list_of(t.features, t.feature_count), t.arm_kind,
        to_python(t.arms_noun), t.label != nullptr ? nb::object(to_python(t.label)) : nb::none());
  }

  nb::list columns() const {
    nb::list all;
    for (const srmab_column* column : std::span(trial().columns, trial().column_count))
      all.append(nb::make_tuple(to_python(column->name), column->element,
                                std::vector(column->shape, column->shape + column->dimensions),
                                column->hidden == 0 || trial().sees_all != 0, column->min,
                                column->max));
    return all;
  }

  nb::list costs() const {
    nb::list all;
    for (const srmab_action_set& set : std::span(trial().action_sets, trial().action_set_count))
      all.append(copy_of(set.cost, set.count));
    return all;
  }

  nb::tuple model(std::size_t number) const {
    Trial(trial()).model(number);  // checks the number
    const srmab_tabular_model& m = trial().models[number];
    const std::size_t rows = std::size_t{m.states} * m.actions;
    return nb::make_tuple(to_python(m.name), m.states, m.actions,
                          copy_of(m.chance, rows * m.states), copy_of(m.reward, rows),
                          copy_of(m.cost, m.actions));
  }

  nb::bytes tabular_index(std::int32_t kind, double discount, const nb::bytes& model,
                          const nb::bytes& state, const nb::bytes& horizon) const {
    srmab_day day{};
    day.arms.count = model.size() / sizeof(std::uint32_t);
    day.arms.horizon = static_cast<const std::int32_t*>(horizon.data());
    day.model = static_cast<const std::uint32_t*>(model.data());
    day.state = static_cast<const std::uint32_t*>(state.data());
    srmab_decision unused{};
    detail::DecisionMemory memory;
    const std::vector<double> values =
        TabularToday(day, Trial(trial()), unused, memory).index(static_cast<Index>(kind), discount);
    return copy_of(values.data(), values.size());
  }
};

Table read_table(nb::handle path, const std::string& key, const std::string& encoding,
                 const std::string& delimiter, const std::string& decimal,
                 const std::string& date_order) {
  const srmab_setup setup{nullptr, &table_service()};
  return Setup(setup).read_table({text_of(path)}, key, {encoding, delimiter, decimal, date_order});
}

}  // namespace

TrialLoan::TrialLoan(const srmab_trial& trial) : handle_(nb::cast(TrialHandle{&trial})) {}

TrialLoan::~TrialLoan() { nb::inst_ptr<TrialHandle>(handle_)->lent = nullptr; }

void bind_trials(nb::module_& module) {
  nb::class_<TrialHandle>(module, "TrialHandle")
      .def("facts", &TrialHandle::facts)
      .def("columns", &TrialHandle::columns)
      .def("costs", &TrialHandle::costs)
      .def("model", &TrialHandle::model)
      .def("tabular_index", &TrialHandle::tabular_index)
      .def("budget", [](const TrialHandle& self, int day,
                        std::uint64_t present) { return Trial(self.trial()).budget(day, present); })
      .def("require_two_actions",
           [](const TrialHandle& self) { Trial(self.trial()).require_two_actions(); })
      .def("warn", [](const TrialHandle& self, nb::handle text) {
        Trial(self.trial()).warn(text_of(text));
      });
  nb::class_<Table>(module, "Table")
      .def("rows", &Table::rows)
      .def("line",
           [](const Table& self, std::size_t row) {
             if (row >= self.rows()) throw nb::index_error("the table has no such row");
             return self.line(row);
           })
      .def("day", &Table::day)
      .def("headings", &Table::headings)
      .def("has", &Table::has)
      .def("numbers", &Table::numbers)
      .def("days", &Table::days);
  module.def("spendable", srmab_spendable);
  module.def("read_table", read_table);
}

}  // namespace srmab::python
