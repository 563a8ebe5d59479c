# Run time and benefit against the arrival rate X, for maternal health. A call helps only someone
# who is not engaged, so these arms break the strict natural constraints, and srmab says so.
description: >
  Stylised ARMMAN parameters from Google Research's equitable-RMAB release; the paper's records
  are private. Merging the two bad states with equal weights is our assumption. The lifetime,
  budget and 5,000 arms are the paper's; we chose the rates below 200.
days: 25
trials: 50
budget: 100
lifetime: 5
arrivals: {type: deterministic, per_day: 200}
population:
  type: groups
  groups:
    - {weight: 20, p01_passive: 0, p11_passive: 0.5, p01_active: 0.375, p11_active: 0.5}
    - {weight: 20, p01_passive: 0, p11_passive: 0.5, p01_active: 0.2, p11_active: 0.5}
    - {weight: 60, p01_passive: 0, p11_passive: 0.5, p01_active: 0.125, p11_active: 0.5}
policies: [random, myopic, threshold_whittle, linear, logistic, exact]
sweep:  # the budget is 10% of 5X, and days times X is 5,000
  - arrivals.per_day: [10, 20, 50, 100, 200]
    budget: [5, 10, 25, 50, 100]
    days: [500, 250, 100, 50, 25]
