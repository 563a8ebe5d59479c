# The programme of log.csv and roster.csv, with more or fewer calls a day. docs/real-data.md makes
# people.csv from the log.
description: >
  Synthetic records. Probabilities are fitted from the log, and arrivals follow the roster.
days: 120
trials: 50
budget: 5
arrivals: {type: trace, file: roster.csv, start_column: start, end_column: end}
population: {type: table, file: people.csv}
policies: [random, round_robin, myopic, exact]
sweep:
  - budget: [2, 5, 10, 20]
