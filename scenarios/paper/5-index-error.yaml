# The summed error of each approximate index against W/Δb. High ratios are rare among uniform
# arms, so two of the groups are drawn from those alone.
description: >
  Synthetic uniform arms at belief 1, enriched with high W/Δb. The error is the paper's; we chose
  the mix, and 300 arms a trial.
days: 25
trials: 50
budget: 10
lifetime: 5
arrivals: {type: deterministic, per_day: 20}
population:
  type: groups
  groups:
    - {weight: 6, type: uniform}
    - {weight: 3, type: uniform, min_index_ratio: 3}
    - {weight: 1, type: uniform, min_index_ratio: 8}
index_study: {arms: 300, horizon: 40}
policies: [threshold_whittle, linear, logistic, exact]
