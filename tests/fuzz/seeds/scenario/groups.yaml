name: groups
days: 5
seed: 7
budget: {fraction: 0.1}
arrivals: {type: deterministic, per_day: 0.5}
population:
  type: groups
  groups:
    - {weight: 2, p01: {alpha: 2, beta: 3}, p11: {min: 0.5, max: 1}, effect: 0.1}
    - {type: table, file: arms.csv, draw: in_order, decimal: point}
    - {type: uniform, forward_share: 0.5}
policies: myopic
