#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <optional>
#include <srmab/plugin.hpp>
#include <stdexcept>
#include <string>
#include <vector>

class Trace {
 public:
  static constexpr auto name = "trace";
  static constexpr auto summary = "An arm for each row of a CSV file; the earliest start is day 0.";

  void declare(srmab::Parameters& parameters) {
    parameters.add("file", file_, "the table").required();
    parameters.add("start_column", start_column_, "the date or day number of arrival");
    parameters.add("end_column", end_column_,
                   "the day of leaving; by default 'end', if the file has it. Without one, the "
                   "scenario's lifetime applies");
    options_.declare(parameters);
  }

  void prepare(const srmab::Setup& setup) {
    const srmab::Table table = setup.read_table(file_, start_column_, options_);
    if (table.rows() == 0) throw std::runtime_error(file_.path + ": there are no rows");
    if (end_column_.empty() && table.has("end")) end_column_ = "end";
    const std::vector<double> starts = table.days(start_column_);
    const std::vector<double> ends =
        end_column_.empty() ? std::vector(table.rows(), std::numeric_limits<double>::quiet_NaN())
                            : table.days(end_column_);

    std::vector<srmab::Arrival> arms;
    const double first = *std::min_element(starts.begin(), starts.end());
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (std::isnan(starts[row])) refuse(table, row, start_column_ + ": the value is missing");
      if (ends[row] < starts[row]) refuse(table, row, end_column_ + " is before " + start_column_);
      if (ends[row] == starts[row]) continue;  // present on no day
      arms.push_back(
          {static_cast<std::int64_t>(starts[row] - first), 1,
           std::isnan(ends[row]) ? 0 : static_cast<std::int64_t>(ends[row] - starts[row])});
    }
    batches_ = std::make_shared<const std::vector<srmab::Arrival>>(in_batches(std::move(arms)));
  }

  std::optional<srmab::Arrival> next(const srmab::Trial& /*trial*/) {
    if (next_ == batches_->size()) return std::nullopt;
    return (*batches_)[next_++];
  }

 private:
  [[noreturn]] void refuse(const srmab::Table& table, std::size_t row,
                           const std::string& why) const {
    throw std::runtime_error(file_.path + ":" + std::to_string(table.line(row)) + ": " + why);
  }

  // Arms of one day keep the file's order, so that they can be matched with a table's rows.
  static std::vector<srmab::Arrival> in_batches(std::vector<srmab::Arrival> arms) {
    std::stable_sort(arms.begin(), arms.end(),
                     [](const auto& a, const auto& b) { return a.day < b.day; });
    std::vector<srmab::Arrival> batches;
    for (const srmab::Arrival& arm : arms) {
      if (!batches.empty() && batches.back().day == arm.day &&
          batches.back().lifetime == arm.lifetime)
        ++batches.back().count;
      else
        batches.push_back(arm);
    }
    return batches;
  }

  srmab::File file_;
  std::string start_column_ = "start", end_column_;
  srmab::TableOptions options_;
  std::shared_ptr<const std::vector<srmab::Arrival>> batches_;
  std::size_t next_ = 0;
};

SRMAB_ARRIVALS(Trace)
