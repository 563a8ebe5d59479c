#include <srmab/columns.hpp>
#include <stdexcept>
#include <string>

class Greatest {
 public:
  static constexpr auto name = "greatest";
  static constexpr auto summary = "Pulls the arms with the greatest values in a column.";

  void declare(srmab::Parameters& parameters) {
    parameters.add("column", name_, "a field, a feature, or a column such as belief").required();
  }

  void accept_scenario(const srmab::Trial& trial) const {
    if (trial.column(name_).size() > 1)
      throw std::invalid_argument("the column '" + name_ +
                                  "' holds an array for each arm, not a number");
  }

  void start(const srmab::Trial& trial) { column_ = trial.column(name_); }
  double score(const srmab::AnyArm& arm) const { return arm[column_]; }

 private:
  std::string name_;
  srmab::ColumnHandle column_;
};

SRMAB_COLUMN_POLICY(Greatest)
