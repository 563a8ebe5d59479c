#include "index/two_state/solves/indices.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <srmab/detail/blocks.hpp>
#include <vector>

#include "index/two_state/solves/advantage.hpp"
#include "index/two_state/solves/arm_types.hpp"
#include "index/two_state/solves/closed_forms.hpp"
#include "index/two_state/solves/root_search.hpp"
#include "vector/arm_columns.hpp"

namespace srmab {
namespace {

auto identity(const srmab_arms& arms, std::size_t row) {
  return std::array{arms.p01_passive[row], arms.p11_passive[row],
                    arms.p01_active[row],  arms.p11_active[row],
                    arms.belief[row],      static_cast<double>(arms.horizon[row])};
}

// For each row, an earlier one that is the same, or itself. Populations of a few types are mostly
// duplicates. A missed one costs only time, so one remembered row for each hash value is enough.
std::vector<std::uint32_t> find_duplicates(const srmab_arms& arms) {
  std::array<std::uint32_t, 256> last_seen{};
  std::vector<std::uint32_t> original(arms.count);
  for (std::uint32_t row = 0; row < arms.count; ++row) {
    const auto key = identity(arms, row);
    std::uint32_t& seen = last_seen[hash_of(key) >> 56];
    if (identity(arms, seen) != key) seen = row;
    original[row] = seen;
  }
  return original;
}

// Drops what lies below the search's own precision, so that equal indices tie and 0 is 0.
double without_noise(double index) {
  return std::abs(index) < 2 * indifference ? 0 : std::round(index * 0x1p33) * 0x1p-33;
}

// Every arm searches for its own root, and each round's solves run together as vectors.
void exact_indices(const srmab_arms& arms, srmab_model model, double* index) {
  std::vector<double> high(arms.count);
  exact_bounds(arms, model.discount, index, high.data());
  const std::vector<std::uint32_t> original = find_duplicates(arms);

  std::vector<std::uint32_t> rows;
  std::vector<RootSearch> searches;
  for (std::uint32_t row = 0; row < arms.count; ++row) {
    if (arms.horizon[row] < 2 || original[row] != row) continue;
    rows.push_back(row);
    searches.emplace_back(index[row], high[row]);
  }
  GatheredArms gathered;
  std::vector<double> subsidy(rows.size()), value(rows.size());
  while (!rows.empty()) {
    for (std::size_t i = 0; i < rows.size(); ++i) subsidy[i] = searches[i].next();
    advantage(gathered.gather(arms, rows), model, subsidy.data(), value.data());
    std::size_t open = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      searches[i].learn(subsidy[i], value[i] - indifference);
      if (searches[i].done()) {
        index[rows[i]] = without_noise(searches[i].root());
      } else {
        rows[open] = rows[i];
        searches[open++] = searches[i];
      }
    }
    rows.resize(open);
  }
  for (std::size_t row = 0; row < arms.count; ++row) index[row] = index[original[row]];
}

}  // namespace

void compute_indices(srmab_index_kind kind, const srmab_arms& arms, srmab_model model,
                     const srmab_workers* workers, double* index) {
  const bool exact = kind == SRMAB_EXACT;
  detail::for_blocks(workers, arms.count, exact ? solves_per_block : detail::rows_per_block,
                     [&](std::size_t begin, std::size_t end) {
                       const srmab_arms block = slice(arms, begin, end);
                       if (exact)
                         exact_indices(block, model, index + begin);
                       else
                         closed_form_index(kind, block, model, index + begin);
                     });
}

}  // namespace srmab
