title: A two-to-one trial that may borrow 160 synthetic controls
seed: 2026
replicates: 10000
alpha: 0.025

parameters:
  n: 200
  effect: 0.9      # log odds ratio of treatment
  drift: 0         # log odds by which the trial's controls do better than the external ones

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
    # The intercept and slopes are those of a logistic regression on the external file.
    outcome: bernoulli(expit(-0.16 - 0.65*severe - 0.24*over_65 + drift + effect*arm))
    trial: {size: n, allocation: "2:1"}
    external:
      - data: synthetic-controls.csv

methods: [zprop, glm, ttp, re]
