days: 5
budget: 2
budget_rule: exactly
arrivals: {type: cohort, size: 4}
policies: [myopic]
population:
  type: groups
  groups:
    - type: tabular
      label: a
      start: [0.33, 0.66]
      actions: &actions
        - {transitions: [[0.9, 0.1], [0.3, 0.7]], rewards: [0, 1]}
        - {transitions: [[0, 1], [0, 1]], rewards: [-1, 0.5], cost: 2}
    - {type: tabular, weight: 2, start: 1, actions: *actions}
