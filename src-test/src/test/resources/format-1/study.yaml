# A study of format version 1, with synthetic patients. Never edit it: later releases must run it as it is.
title: Format version 1
description: Uses most keys of the study language.
seed: 2026
replicates: 40
alpha: 0.05
sides: 1
direction: greater
margin: 0
confidence: 0.9
target_power: 0.8
parameters: {n: 40, gamma: 1}
hypotheses:
  H0: {gamma: 0}
  H1: {}
sweep:
  n: {from: 40, to: 60, step: 20}
scenarios:
  simulated:
    description: Redrawn and summarised external studies
    shared: {level: "normal(0, 0.1)"}
    let: {drift: 0}
    covariates:
      x: bernoulli(0.4)
      z: {copies: 2, each: bernoulli(0.5)}
    hidden: [z1, z2]
    missing: {x: 0.02}
    outcome: bernoulli(expit(level + drift + x - 0.2*z_sum + gamma*arm))
    trial: {size: n, allocation: "2:1", randomization: coin}
    external:
      - {name: registry, size: 20, copies: 2, let: {drift: 0.2}}
    methods: [zprop, pool-10, re]
  fixed:
    outcome: normal(gamma*arm, 2)
    trial: {size: n}
    external: [{size: 30, mean: 0.1, sd: 2}]
    methods: [pool-10, re]
    options: {ttp: {screen: 0.3}}
  timed:
    outcome: weibull(1.2, 10*exp(gamma*arm))
    censoring: uniform(5, 30)
    trial: {size: n}
    methods: [cox]
  resampled:
    resample:
      data: synthetic-patients.csv
      outcome: response=yes
      covariates: [sex]
      replace: true
      effect: {flip: gamma/5}
    trial: {from: A, size: n}
    external: [{from: B, size: 20}]
    methods: [zprop, re]
methods:
  - zprop
  - {id: ttp, screen: 0.1, label: pool-10, alpha: 0.04}
  - re
  - cox
benchmark: zprop
checks:
  - {method: zprop, scenario: simulated, hypothesis: H0, at: {n: 40}, measure: rejection_rate, at_most: 0.1, detect: 0.5}
