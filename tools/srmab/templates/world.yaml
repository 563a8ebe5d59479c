# Sets some of our policies to work in your world.
name: "@NAME@"
plugin_path: build
world: "@NAME@"  # with a parameter: {type: "@NAME@", fading: 0.1}
days: 60
trials: 50
budget: 10
lifetime: 20
arrivals: {type: poisson, per_day: 5}
policies:
  - random
  - {type: greatest, column: waited}
