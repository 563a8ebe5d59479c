# The paper's headline comparison: 200 patients join each day and stay five days, so that about
# 1,000 are present, and a worker can call 100 of them a day.
description: >
  The paper's headline setting. The arms are synthetic, uniform under the natural constraints;
  the paper's own patient records are private.
days: 25
trials: 50
seed: 1
budget: 100
lifetime: 5
arrivals: {type: deterministic, per_day: 200}
population: {type: uniform}
policies: [none, random, round_robin, myopic, threshold_whittle, linear, logistic, exact, lagrangian]
reference: exact
