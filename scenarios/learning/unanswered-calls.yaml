# Calls that nobody takes, and answers that are not true.
description: Synthetic uniform arms. The oracle knows their probabilities, but its calls fail too.
days: 300
budget: 20
lifetime: 90
arrivals: {type: deterministic, per_day: 2}
trials: 100
policies:
  - round_robin
  - {type: logistic, label: noisy, told: {noise: 0.1}}
  - bayes
  - {type: logistic, label: oracle}
reference: oracle
sweep:
  - answer: [1, 0.7, {bad: 0.3, good: 0.9}, {bad: 0.3, good: 0.9}]
    misreport: [0, 0, 0, {bad: 0.3, good: 0.01}]
