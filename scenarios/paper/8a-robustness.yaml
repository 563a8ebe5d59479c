# Robustness to the budget and to the size of the population.
description: >
  Synthetic tuberculosis-like arms with an assumed effect of calls; the paper's patient records are private.
  The paper's checks are in its appendix, which we do not have, so we chose all settings.
days: 25
trials: 50
budget: {fraction: 0.1}
lifetime: 5
arrivals: {type: deterministic, per_day: 200}
population:  # synthetic, shaped like tuberculosis adherence
  type: groups
  groups: [{weight: 1, p01: {alpha: 2, beta: 3.8}, p11: {alpha: 9, beta: 1.5}, effect: 0.05}]
policies: [random, myopic, threshold_whittle, linear, logistic, exact]
sweep:
  - arrivals.per_day: [20, 200, 2000]
  - budget.fraction: [0.02, 0.05, 0.1, 0.2, 0.4]
