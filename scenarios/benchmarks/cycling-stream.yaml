# The cycling2 arms, arriving and leaving. Every index loses here, and so do prices alone.
description: >
  A synthetic problem of Gast, Gaujal and Yan (arXiv:2012.09064), as copied in programs. The stream
  is ours: 1,200 arms are present once it has filled.
days: 1000
trials: 8
budget: {fraction: 0.4}
lifetime: 20
arrivals: {type: deterministic, per_day: 60}
population: {type: tabular, transitions: transitions.csv, rewards: rewards.csv, model: cycling2}
policies: [myopic, whittle, linear, logistic, exact, lagrangian, ftva, lp_update]
upper_bound: true
