# Beyond the paper: adherence to CPAP therapy for sleep apnoea.
description: >
  Real natural rates, from Kang et al. 2013 and 2016 as distributed with Herlihy et al.'s ProbFair
  code. The effect of a call is assumed. We chose the equal weights and all other settings.
days: 120
trials: 50
budget: {fraction: 0.1}
lifetime: 5
arrivals: {type: poisson, per_day: 200}
population:
  type: groups
  effect: 0.05
  groups:
    - {label: general, weight: 1, p01: 0.269, p11: 0.828}
    - {label: non-adhering, weight: 1, p01: 0.234, p11: 0.666}
    - {label: adhering, weight: 1, p01: 0.98, p11: 0.95}
policies: [random, myopic, threshold_whittle, linear, logistic, exact]
sweep:
  - lifetime: [2, 3, 5, 10, 20, 40]
    arrivals.per_day: [500, 333, 200, 100, 50, 25]
