title: A synthetic two-to-one trial that may borrow 120 external controls
seed: 2026
replicates: 1000

parameters:
  n: 120
  effect: 1      # log odds ratio of treatment
  drift: 0       # log odds by which the trial's controls do better than the external ones

hypotheses:
  H0: {effect: 0}
  H1: {}

sweep:
  drift: {from: -0.8, to: 0.8, step: 0.4}

scenarios:
  planned:
    let: {intercept: -0.6}
    outcome: bernoulli(expit(intercept + effect*arm))
    trial: {size: n, allocation: "2:1"}
    external:
      - {size: 40, copies: 3, let: {intercept: -0.6 - drift}}

methods: [zprop, robust-map]

checks:
  - {method: zprop, hypothesis: H0, measure: rejection_rate, at_most: 0.05, detect: 0.1}
