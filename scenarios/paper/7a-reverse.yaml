# Reverse-threshold arms alone. The published recurrence is not W for these, so both are shown.
description: >
  Synthetic uniform arms that meet Mate et al.'s sufficient condition for a reverse threshold. We
  chose the rates, the 60 days, the budget of 10% and the lifetimes.
days: 60
trials: 50
budget: {fraction: 0.1}
lifetime: 5
arrivals: {type: deterministic, per_day: 200}
population: {type: uniform, forward_share: 0}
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
  - lifetime: [2, 3, 5, 10, 20]
    arrivals.per_day: [500, 333, 200, 100, 50]
