# Five groups, of which calls help three. The best total leaves the smallest with almost nothing.
description: The synthetic setting of Killian et al. 2023, in which every state is seen every day.
days: 20
trials: 200
budget: 20
observation: full
initial_belief: 0.5
arrivals: {type: cohort, size: 100}
population:
  type: groups
  draw: in_proportion
  groups:
    - {label: A, weight: 25, p01_passive: 0.05, p11_passive: 0.35, p01_active: 0.99, p11_active: 0.99}
    - {label: B, weight: 25, p01_passive: 0.05, p11_passive: 0.1, p01_active: 0.95, p11_active: 0.95}
    - {label: C, weight: 5, p01_passive: 0.05, p11_passive: 0.05, p01_active: 0.9, p11_active: 0.9}
    - {label: D, weight: 25, p01_passive: 0.4, p11_passive: 0.4, p01_active: 0.4, p11_active: 0.4}
    - {label: E, weight: 20, p01_passive: 0.4, p11_passive: 0.4, p01_active: 0.4, p11_active: 0.4}
policies:
  - none
  - exact
  - {type: equitable, label: maximin, objective: maximin}
  - {type: equitable, label: nash, objective: nash}
measures: [groups]
