# Eight states, each of which needs the right action to move on. The nudged one is not indexable.
description: >
  Synthetic problems of Hong, Xie, Chen and Wang (arXiv:2306.00196 and 2402.05689), as copied
  in programs.
days: 1000
trials: 10
budget: 500
budget_rule: exactly
arrivals: {type: cohort, size: 1000}
population:
  type: tabular
  transitions: transitions.csv
  rewards: rewards.csv
  model: conveyor
policies: [none, whittle, ftva, lp_update]
upper_bound: true
sweep:
  - population.model: [conveyor, conveyor_nudged]
