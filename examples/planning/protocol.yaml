title: The design chosen from candidates.yaml, with its guards
seed: 1
replicates: 10000
alpha: 0.025

parameters: {effect: 0.9, drift: 0}
hypotheses:
  H0: {effect: 0}
  H1: {}
sweep:
  drift: {from: -0.4, to: 0.4, step: 0.2}

scenarios:
  planned:
    covariates:
      severe: bernoulli(0.4)
      over_65: bernoulli(0.5)
    outcome: bernoulli(expit(-0.16 - 0.65*severe - 0.24*over_65 + drift + effect*arm))
    trial: {size: 160, allocation: "2:1"}
    external:
      - data: synthetic-controls.csv

methods:
  - {id: re, alpha: 0.0132, penalty_shape: 2, penalty_rate: 0.01}

checks:
  - {hypothesis: H0, measure: rejection_rate, at_most: 0.03}
  - {hypothesis: H1, at: {drift: 0}, measure: rejection_rate, at_least: 0.78, prove: true}
