# An arm earns less as it ages. A pull earns nothing, and makes it new.
description: >
  A synthetic problem of Avrachenkov and Borkar (arXiv:2004.14427), as copied in programs.
days: 1000
trials: 10
budget: 200
budget_rule: exactly
arrivals: {type: cohort, size: 1000}
population:
  type: tabular
  transitions: transitions.csv
  rewards: rewards.csv
  model: restart
policies: [none, whittle, ftva, lp_update]
upper_bound: true
