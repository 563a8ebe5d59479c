# Learners beside an oracle, when a state is seen only on a call.
description: Four synthetic kinds of arm, equally common. Only the oracle knows which arm is which.
days: 300
budget: 20
lifetime: 90
arrivals: {type: deterministic, per_day: 2}
trials: 200
population: {type: table, file: four-kinds.csv}
told: population_mean
policies:
  - random
  - {type: logistic, label: mean-arm}
  - thompson
  - bayes
  - {type: bayes, label: bayes-prior, prior: four-kinds.csv}
  - {type: logistic, label: oracle, told: truth}
reference: oracle
