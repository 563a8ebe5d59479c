# Whether the learners hold up on other arms.
description: Three synthetic populations. The tuberculosis-like one has an assumed effect of calls.
days: 300
budget: 20
lifetime: 90
arrivals: {type: deterministic, per_day: 2}
trials: 50
policies: [random, thompson, bayes, {type: logistic, label: oracle}]
reference: oracle
sweep:
  - observation: [full, on_pull]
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
