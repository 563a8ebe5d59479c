#include "index/tabular/index_table.hpp"

#include "index/tabular/exact.hpp"
#include "index/tabular/infinite.hpp"

namespace srmab::tabular {
namespace {

constexpr std::size_t most_exact_indices = 1 << 24;

IndexTable table_of(std::size_t rows, std::size_t states, std::vector<double> values,
                    bool settled) {
  IndexTable table;
  table.states = static_cast<std::uint32_t>(states);
  table.last_row = static_cast<std::uint32_t>(rows - 1);
  table.reach = settled ? any_horizon : table.last_row;
  table.values = std::move(values);
  return table;
}

}  // namespace

IndexTable myopic_table(const Model& model, double discount) {
  const std::size_t n = model.states();
  std::vector<double> values(2 * n);
  for (std::size_t s = 0; s < n; ++s) {
    const double *passive = model.chances(s, 0), *active = model.chances(s, 1);
    double tomorrow = 0;
    for (std::size_t j = 1; j < n; ++j)
      tomorrow += (active[j] - passive[j]) * (model.reward(j, 0) - model.reward(0, 0));
    values[s] = model.gain(s);
    values[n + s] = model.snapped(model.gain(s) + discount * tomorrow, s);
  }
  return table_of(2, n, std::move(values), true);
}

IndexTable infinite_table(const Model& model, double discount) {
  InfiniteIndices found = infinite_indices(model, discount);
  IndexTable table = table_of(1, model.states(), std::move(found.index), true);
  table.indexable = found.indexable;
  return table;
}

IndexTable exact_table(const Model& model, double discount, std::uint32_t horizon) {
  const std::size_t n = model.states();
  ExactIndices exact(model, discount);
  std::vector<double> values;
  bool can_grow = true;
  std::size_t rows = 0;
  for (; rows <= horizon && can_grow; ++rows) {
    values.resize((rows + 1) * n);
    exact.next(&values[rows * n]);
    can_grow = !exact.settled() && !exact.exhausted() && values.size() + n <= most_exact_indices;
  }
  values.shrink_to_fit();
  IndexTable table = table_of(rows, n, std::move(values), exact.settled());
  table.can_grow = can_grow;
  return table;
}

std::vector<Interpolation> curves_of(const Model& model, double discount,
                                     const IndexTable& infinite) {
  const IndexTable exact = exact_table(model, discount, 1);
  std::vector<Interpolation> curves(infinite.states);
  for (std::uint32_t s = 0; s < infinite.states; ++s)
    curves[s] = {exact.at(s, 0), exact.at(s, 1), infinite.at(s, 0)};
  return curves;
}

double on_curve(srmab_index_kind kind, const Interpolation& curve, std::uint32_t horizon) {
  return kind == SRMAB_LINEAR ? curve.linear(horizon) : curve.logistic(horizon);
}

IndexTable curve_table(srmab_index_kind kind, std::vector<Interpolation> curves,
                       std::uint32_t horizon) {
  std::vector<double> values;
  values.reserve((horizon + std::size_t{1}) * curves.size());
  for (std::uint32_t row = 0; row <= horizon; ++row)
    for (const Interpolation& curve : curves) values.push_back(on_curve(kind, curve, row));
  IndexTable table = table_of(horizon + std::size_t{1}, curves.size(), std::move(values), false);
  table.curves = std::move(curves);
  return table;
}

}  // namespace srmab::tabular
