days: 5
budget: 2
world: {type: drifting}
arrivals: {type: cohort, size: 4}
population: {type: groups, groups: [{label: a, weight: 2}, {label: b}]}
measures: [{type: discounted, rate: 0.9}]
metric: discounted
policies: [none, {type: greatest, column: level, sees: all}]
