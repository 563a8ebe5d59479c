# What is it worth to see every patient's state each day, and not only on a call?
description: The headline setting, on synthetic uniform arms.
days: 25
trials: 50
budget: 100
lifetime: 5
arrivals: {type: deterministic, per_day: 200}
policies: [random, myopic, threshold_whittle, linear, exact]
sweep:
  - observation: [on_pull, full]
