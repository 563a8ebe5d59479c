# Patients who leave unannounced. Policies still see the planned horizon.
description: A Poisson stream of synthetic uniform arms, with planned stays of 10 to 30 days.
days: 60
trials: 50
budget: 40
lifetime: {min: 10, max: 30}
arrivals: {type: poisson, per_day: 25}
policies: [random, myopic, linear, exact]
sweep:
  - dropout: [0, 0.02, 0.05, 0.1, 0.2]
