# Sets your arrival process beside ours, on synthetic arms.
name: "@NAME@"
plugin_path: build
days: 25
trials: 50
budget: 100
lifetime: 5
arrivals: {type: "@NAME@", per_day: 200}
population: {type: uniform}
policies: [random, myopic, exact]
sweep:
  - arrivals.type: ["@NAME@", poisson]
