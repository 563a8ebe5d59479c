#include "results/summaries/number_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "results/summaries/summary_table.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

constexpr std::size_t numbers_per_table = 3, most_numbers_shown = 12;

double largest_mean(const PointSummary& point, const std::string& name) {
  double largest = 0;
  for (const PolicySummary& policy : point.policies)
    largest = std::fmax(largest, std::abs(policy.numbers.of(name).mean()));
  return largest;
}

// Sets `has_gaps` if some mean is over only some of the trials.
TextTable number_table(const Manifest& manifest, const std::vector<PointSummary>& summaries,
                       std::span<const std::string> names, bool& has_gaps) {
  std::vector<std::string> header = swept_keys(manifest.axes);
  header.emplace_back("policy");
  TextTable table{header.size(), {header}};
  for (const std::string& name : names) table.rows[0].insert(table.rows[0].end(), {name, "se"});

  for (std::size_t p = 0; p < summaries.size(); ++p)
    for (std::size_t i = 0; i < summaries[p].policies.size(); ++i) {
      std::vector<std::string> row = swept_values(manifest.axes, p);
      row.push_back(manifest.points[p].policies[i].label);
      bool has_any = false;
      for (const std::string& name : names) {
        const Moments values = summaries[p].policies[i].numbers.of(name);
        const bool is_partial = values.lacks_some_of(manifest.points[p].trials);
        const double scale = largest_mean(summaries[p], name);
        row.push_back((is_partial ? "*" : "") + rounded(values.mean(), scale));
        row.push_back(rounded(values.standard_error(), scale));
        has_any = has_any || values.count() > 0;
        has_gaps = has_gaps || is_partial;
      }
      if (has_any) table.rows.push_back(std::move(row));
    }
  return table;
}

}  // namespace

NumberTables::NumberTables(const Manifest& manifest, const std::vector<PointSummary>& summaries) {
  const NumberNames names(summaries);
  const std::span<const std::string> all(names.of_trials);
  const std::size_t shown = std::min(all.size(), most_numbers_shown);
  bool has_gaps = false;
  for (std::size_t first = 0; first < shown; first += numbers_per_table)
    tables.push_back(number_table(manifest, summaries,
                                  all.subspan(first, std::min(numbers_per_table, shown - first)),
                                  has_gaps));

  if (has_gaps)
    footnotes.emplace_back("* Over only those trials that have a value; measures.csv counts them.");
  std::vector<std::string> others;
  if (shown < all.size()) others.push_back(counted(all.size() - shown, "more whole-trial number"));
  if (!names.of_groups.empty())
    others.push_back(counted(names.of_groups.size(), "number") + " for each group");
  if (!others.empty())
    footnotes.push_back(fmt::format("measures.csv also has {}.", joined(others, " and ")));
}

}  // namespace srmab
