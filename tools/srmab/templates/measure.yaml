# Takes your measure of our policies, on synthetic arms.
name: "@NAME@"
plugin_path: build
days: 25
trials: 50
budget: 100
lifetime: 5
arrivals: {type: poisson, per_day: 200}
population: {type: uniform}
policies: [random, myopic, exact]
measures:
  - "@NAME@"  # with a parameter: {type: "@NAME@", target: 4}
