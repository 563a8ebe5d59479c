# Benefit against lifetime when all arms start, and end, together.
description: >
  Synthetic tuberculosis-like arms with an assumed effect of calls; the paper's patient records are private.
  We chose the cohort of 1,000, the budget of 10% and the lifetimes.
days: 5
trials: 50
budget: {fraction: 0.1}
lifetime: 5
arrivals: {type: cohort, size: 1000}
population:  # synthetic, shaped like tuberculosis adherence
  type: groups
  groups: [{weight: 1, p01: {alpha: 2, beta: 3.8}, p11: {alpha: 9, beta: 1.5}, effect: 0.05}]
policies: [random, myopic, threshold_whittle, linear, logistic, exact]
sweep:
  - {lifetime: [2, 3, 5, 10, 20, 40], days: [2, 3, 5, 10, 20, 40]}
