# Cohorts with a growing share of the arms on which interpolation does worst: those of high W/Δb.
description: >
  Synthetic uniform arms; the swept weight is the share with W/Δb of 4 or more. The paper's settings
  are in its appendix, which we do not have, so we chose all of these.
days: 10
trials: 50
budget: 100
arrivals: {type: cohort, size: 1000}
population:
  type: groups
  groups:
    - {label: high_ratio, weight: 0, type: uniform, min_index_ratio: 4}
    - {label: ordinary, weight: 1, type: uniform}
policies: [random, myopic, threshold_whittle, linear, logistic, exact]
sweep:
  - population.groups.high_ratio.weight: [0, 0.2, 0.4, 0.6, 0.8, 1]
    population.groups.ordinary.weight: [1, 0.8, 0.6, 0.4, 0.2, 0]
