# Mixes of forward-threshold and reverse-threshold arms, in the headline setting.
description: >
  Synthetic uniform arms that meet Mate et al.'s sufficient conditions. The stream is the paper's
  headline one; we chose the shares.
days: 25
trials: 50
budget: 100
lifetime: 5
arrivals: {type: deterministic, per_day: 200}
population: {type: uniform}
policies:
  - random
  - myopic
  - threshold_whittle
  - {type: threshold_whittle, label: threshold_whittle-published, long_run_index: published}
  - linear
  - {type: linear, label: linear-published, long_run_index: published}
  - logistic
  - exact
sweep:
  - population.forward_share: [0, 0.25, 0.5, 0.75, 1]
