# How good must estimates be before an index beats calling in turn?
description: >
  Each of an arm's four probabilities is told with a normal error. The arms are synthetic, and the
  tuberculosis-like ones have an assumed effect of calls.
days: 300
budget: 20
lifetime: 90
arrivals: {type: deterministic, per_day: 2}
trials: 200
told: {noise: 0.1}
policies: [round_robin, logistic, {type: logistic, label: oracle, told: truth}]
reference: oracle
sweep:
  - told.noise: [0.02, 0.05, 0.1, 0.2, 0.3, 0.5]
  - population:
      - {type: uniform, label: uniform}
      - type: groups
        label: slow
        groups:
          - p01_passive: {min: 0.01, max: 0.05}
            p11_passive: {min: 0.9, max: 0.97}
            p01_active: {min: 0.1, max: 0.4}
            p11_active: {min: 0.97, max: 0.995}
      - type: groups
        label: tuberculosis-like
        groups: [{p01: {alpha: 2, beta: 3.8}, p11: {alpha: 9, beta: 1.5}, effect: 0.05}]
