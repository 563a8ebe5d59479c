# How much is left to win? bound_pct is each policy's benefit as a share of a bound on the best possible.
description: A cohort of synthetic, slowly changing arms.
days: 20
trials: 50
budget: 30
arrivals: {type: cohort, size: 300}
population:  # synthetic arms that change state slowly, so that planning ahead pays
  type: groups
  groups:
    - p01_passive: {min: 0.01, max: 0.06}
      p11_passive: {min: 0.9, max: 0.97}
      p01_active: {min: 0.1, max: 0.4}
      p11_active: {min: 0.975, max: 0.995}
policies: [myopic, threshold_whittle, linear, exact]
upper_bound: true
