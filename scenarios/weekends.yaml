# No calls at weekends. An index cannot foresee that; the lagrangian policy plans for it.
description: A Poisson stream of synthetic, slowly changing arms. Day 0 is a Monday.
days: 28
trials: 50
budget: [70, 70, 70, 70, 70, 0, 0]
lifetime: 7
arrivals: {type: poisson, per_day: 70}
population:  # synthetic arms that change state slowly, so that planning ahead pays
  type: groups
  groups:
    - p01_passive: {min: 0.01, max: 0.06}
      p11_passive: {min: 0.9, max: 0.97}
      p01_active: {min: 0.1, max: 0.4}
      p11_active: {min: 0.975, max: 0.995}
policies: [linear, exact, lagrangian]
upper_bound: true
