# Run time and benefit against the arrival rate X.
description: >
  Synthetic tuberculosis-like arms with an assumed effect of calls; the paper's patient records are private.
  The lifetime, budget and 5,000 arms are the paper's; we chose the rates below 200.
days: 25
trials: 50
budget: 100
lifetime: 5
arrivals: {type: deterministic, per_day: 200}
population:  # synthetic, shaped like tuberculosis adherence
  type: groups
  groups: [{weight: 1, p01: {alpha: 2, beta: 3.8}, p11: {alpha: 9, beta: 1.5}, effect: 0.05}]
policies: [random, myopic, threshold_whittle, linear, logistic, exact]
sweep:  # the budget is 10% of 5X, and days times X is 5,000
  - arrivals.per_day: [10, 20, 50, 100, 200]
    budget: [5, 10, 25, 50, 100]
    days: [500, 250, 100, 50, 25]
