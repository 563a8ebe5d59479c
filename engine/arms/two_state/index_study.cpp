#include "arms/two_state/index_study.hpp"

#include <srmab/index.h>

#include <algorithm>
#include <cmath>
#include <srmab/detail/errors.hpp>

#include "arms/two_state/two_state.hpp"
#include "simulation/arm_store.hpp"
#include "simulation/intake.hpp"

namespace srmab {

Outcome IndexStudy::run(const TrialContext& trial) const {
  ArmStore store(trial.world->arms->columns().widths());
  const ArmRows rows = store.append(static_cast<std::size_t>(arms));
  Outcome outcome;
  outcome.arms = rows.count;
  outcome.unnatural_arms = draw_arms(trial, {0, 0, rows.count}, rows);
  std::vector<double>& out = outcome.detail;
  out.resize(mean_at(static_cast<std::size_t>(horizon) + 1, 0));

  const srmab_model model = trial.for_plugin(Purpose::policy).model;
  const auto index = [&](srmab_index_kind kind) {
    std::vector<double> values(rows.count);
    const srmab_arms columns = TwoStateRows::of(rows).visible();
    detail::throw_if(srmab_index(kind, &columns, model, &trial.workers, values.data()));
    return values;
  };
  const std::vector<double> long_run = index(SRMAB_INFINITE), myopic = index(SRMAB_MYOPIC);
  std::vector<std::size_t> band(rows.count);
  std::vector<double> ratios(rows.count);
  for (std::size_t i = 0; i < rows.count; ++i) {
    const double ratio = ratios[i] = myopic[i] != 0 ? long_run[i] / myopic[i] : 1;
    band[i] = static_cast<std::size_t>(std::upper_bound(bands.begin() + 1, bands.end(), ratio) -
                                       bands.begin() - 1);
    ++out[arms_in(band[i])];
    out[ratio_in(band[i])] += ratio;
  }

  for (std::int32_t days = 0; days <= horizon; ++days) {
    std::fill_n(rows.horizon, rows.count, days);
    const std::array values{index(SRMAB_EXACT), index(SRMAB_LINEAR), index(SRMAB_LOGISTIC),
                            long_run};
    for (std::size_t kind = 0; kind < values.size(); ++kind)
      for (std::size_t i = 0; i < rows.count; ++i) {
        out[mean_at(static_cast<std::size_t>(days), kind)] += values[kind][i] / arms;
        if (days >= 1 && days <= std::max(1.0, ratios[i]))
          out[error_in(band[i], kind)] += std::abs(values[kind][i] - values[0][i]);
      }
  }
  return outcome;
}

}  // namespace srmab
