# Learners beside an oracle, when every state is seen every day.
description: Four synthetic kinds of arm, equally common. Only the oracle knows which arm is which.
days: 300
budget: 20
lifetime: 90
arrivals: {type: deterministic, per_day: 2}
trials: 200
observation: full
population: {type: table, file: four-kinds.csv}
told: population_mean
policies:
  - random
  - {type: logistic, label: mean-arm}
  - wiql
  - ucw
  - {type: ucw, label: ucw-narrow, scale: 0.05, stretch: 1}
  - thompson
  - bayes
  - {type: bayes, label: bayes-prior, prior: four-kinds.csv}
  - {type: logistic, label: oracle, told: truth}
reference: oracle
