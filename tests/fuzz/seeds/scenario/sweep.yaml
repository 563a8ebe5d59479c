x-policy: &p {type: linear, long_run_index: published}
days: 9
budget: [2, 0]
lifetime: {min: 2, max: 4}
arrivals: {type: poisson, per_day: 3}
policies: [exact, {<<: *p, label: "a"}, {type: lagrangian, arrivals_per_day: [1, 2]}]
upper_bound: true
index_study: {arms: 2}
sweep:
  - policies.a.long_run_index: [true, published]
  - {arrivals: [{type: cohort, size: 3, every: 2}], budget.fraction: [0.5]}
