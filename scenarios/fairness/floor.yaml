# What a floor under each patient's chance of a call costs. The budget is a fifth of the arms, so at
# a floor of 0.2 every arm has the same chance.
description: The price of a floor. The arms are synthetic, uniform under the natural constraints.
days: 60
trials: 50
budget: 40
initial_belief: 0.5
arrivals: {type: cohort, size: 200}
population: {type: uniform}
policies: [round_robin, prob_fair, exact]
measures: [pulls]
sweep:
  - policies.prob_fair.floor: [0, 0.025, 0.05, 0.1, 0.15, 0.2]
