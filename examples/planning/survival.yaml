# A made-up hybrid trial of overall survival, which docs/how-to/survival-trial.md plans. Time is in months.
title: A hybrid survival trial
seed: 17
replicates: 4000
alpha: 0.025
target_power: 0.8

parameters:
  n: 210                     # patients in the trial
  hr: 0.67                   # the hazard ratio to detect
  drift: 0                   # the log hazard ratio of the registry against like controls in the trial

hypotheses:
  H0: {hr: 1}
  H1: {}

sweep:
  drift: [-0.2, 0, 0.1, 0.2]

scenarios:
  planned:
    let: {shift: 0, bias: 0}
    covariates:
      risk: normal(shift, 1)
    outcome: exponential(log(2)/12*exp(0.5*risk + bias)*hr^arm)
    censoring: exponential(0.004)                # loss to follow-up
    trial: {size: n, allocation: "2:1", accrual: 15}
    external:
      - {name: registry, size: 250, let: {shift: 0.3, bias: drift}, censoring: "uniform(12, 48)"}

methods:
  - {id: cox, pool: false}
  - {id: pwe-power-prior, a0: 0.3}
  - {id: pwe-robust-mixture, vague_weight: 0.5}

designs:
  fixed:
    looks: [{events: 0.7*n}]
  sequential:
    looks: [{events: 0.42*n}, {events: 0.7*n}]
    efficacy: {spending: obrien-fleming}
    futility: {predictive_probability: 0.1}

checks:
  - {hypothesis: H0, at: {drift: 0}, measure: rejection_rate, at_most: 0.025}
  - {hypothesis: H0, measure: rejection_rate, at_most: 0.1}
  - {hypothesis: H1, at: {drift: 0}, measure: rejection_rate, at_least: 0.8}
