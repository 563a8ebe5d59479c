# Sets your policy beside ours, on synthetic arms. Every policy meets the same arms and luck.
name: "@NAME@"
plugin_path: build
days: 25
trials: 50
budget: 100
lifetime: 5
arrivals: {type: poisson, per_day: 200}
population: {type: uniform}
policies:
  - random
  - myopic
  - linear
  - exact
  - "@NAME@"  # with a parameter: {type: "@NAME@", patience: 1}
