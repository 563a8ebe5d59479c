# One path pays a little less at first, but goes on paying.
description: >
  A synthetic problem of Ghosh et al. (arXiv:2211.00112), as copied in programs.
days: 1000
trials: 10
budget: 500
budget_rule: exactly
arrivals: {type: cohort, size: 1000}
population:
  type: tabular
  transitions: transitions.csv
  rewards: rewards.csv
  model: ghosh
  start: [0.5, 0, 0.5, 0, 0]
policies: [none, whittle, ftva, lp_update]
upper_bound: true
