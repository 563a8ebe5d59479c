# Indexable arms on which the Whittle index stays short of the bound, however many there are.
description: >
  Synthetic problems of Gast, Gaujal and Yan (arXiv:2012.09064), as copied in programs.
days: 1000
trials: 10
budget: 400
budget_rule: exactly
arrivals: {type: cohort, size: 1000}
population:
  type: tabular
  transitions: transitions.csv
  rewards: rewards.csv
  model: cycling1
policies: [none, whittle, ftva, lp_update]
upper_bound: true
sweep:
  - population.model: [cycling1, cycling2, cycling3]
