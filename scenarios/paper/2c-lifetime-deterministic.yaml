# Benefit against lifetime under a steady stream of arrivals. The rate falls as the lifetime
# grows, so that about 1,000 arms are present at every point.
description: >
  Synthetic tuberculosis-like arms with an assumed effect of calls; the paper's patient records are private.
  We chose the rates, the 120 days, the budget of 10% and the lifetimes.
days: 120
trials: 50
budget: {fraction: 0.1}
lifetime: 5
arrivals: {type: deterministic, per_day: 200}
population:  # synthetic, shaped like tuberculosis adherence
  type: groups
  groups: [{weight: 1, p01: {alpha: 2, beta: 3.8}, p11: {alpha: 9, beta: 1.5}, effect: 0.05}]
policies: [random, myopic, threshold_whittle, linear, logistic, exact]
sweep:
  - lifetime: [2, 3, 5, 10, 20, 40]
    arrivals.per_day: [500, 333, 200, 100, 50, 25]
