# How the index of one arm, at one belief, falls as its last day nears.
description: >
  One synthetic arm at belief 1. The paper does not give the arm behind its figure, so we chose this one.
days: 25
trials: 50
budget: 10
lifetime: 20
arrivals: {type: deterministic, per_day: 5}
population:
  type: groups
  groups: [{p01_passive: 0.06, p11_passive: 0.88, p01_active: 0.2, p11_active: 0.96}]
index_study: {arms: 1, horizon: 20}
policies: [exact]
