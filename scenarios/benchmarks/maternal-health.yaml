# The stream of ../paper/4-maternal-health.yaml, with the three states that it merges into two.
description: >
  Stylised ARMMAN parameters from Google Research's equitable-RMAB release. State 0 is the most
  engaged and state 2 the least. Here every state is seen every day, and first states are uniform.
days: 25
trials: 50
budget: {fraction: 0.1}
lifetime: 5
arrivals: {type: deterministic, per_day: 200}
population:
  type: groups
  groups:
    - {weight: 20, type: tabular, transitions: transitions.csv, rewards: rewards.csv, model: maternal_a}
    - {weight: 20, type: tabular, transitions: transitions.csv, rewards: rewards.csv, model: maternal_b}
    - {weight: 60, type: tabular, transitions: transitions.csv, rewards: rewards.csv, model: maternal_c}
policies: [random, myopic, whittle, linear, logistic, exact, lagrangian, lp_update]
upper_bound: true
sweep:
  - budget.fraction: [0.1, 0.2]
