# A made-up hybrid trial of overall survival, and what can go wrong with its external controls.
# Time is in months. To adapt it: opchar show survival-hybrid > my-study.yaml
title: Borrowing controls for overall survival
description: >
  A trial randomizes 2:1, and borrows from two external studies. The controls' median survival is about
  12 months. Each scenario after the first breaks one assumption that some of the methods make.
seed: 2017
replicates: 2000
alpha: 0.025                 # one-sided

parameters:
  n: 240                     # patients in the trial
  external_n: 100            # in each external study
  hr: 0.67                   # the hazard ratio, given the covariates
  drift: 0                   # the log hazard ratio of external patients against like controls in the trial

hypotheses:
  H0: {hr: 1}
  H1: {}

scenarios:
  drift:
    description: The external patients' hazard differs by a constant factor. At a drift of 0 they are like the trial's.
    sweep:
      drift: [-0.6, -0.3, 0, 0.15, 0.3, 0.6, 1]
    let: {shift: 0, bias: 0}
    covariates:
      age: normal(shift, 1)                    # in SDs from the trial's mean
      poor_status: bernoulli(expit(shift - 0.4))
      hazard: 0.05*exp(0.4*age + 0.5*poor_status + bias)
    hidden: [hazard]
    outcome: exponential(hazard*hr^arm)
    censoring: uniform(18, 36)
    trial: {size: n, allocation: "2:1"}
    external:
      - {size: external_n, copies: 2, let: {bias: drift}}

  covariate-shift:
    description: The external patients are older and sicker, in ways that were recorded.
    extends: drift
    sweep: {drift: [0]}
    external:
      - {size: external_n, copies: 2, let: {bias: drift, shift: 0.5}}

  delayed-effect:
    description: The treatment does nothing for 4 months, so the hazards are not proportional.
    extends: drift
    sweep: {drift: [0]}
    outcome: piecewise(hazard, 4, hazard*hr^(1.5*arm))

  cured-fraction:
    description: The treatment does not delay deaths, but raises the share who are cured from 15%.
    extends: drift
    sweep: {drift: [0]}
    outcome: exponential(1.4*hazard)
    cured: 0.15^(hr^arm)

  short-follow-up:
    description: The external studies followed their patients for a year at most.
    extends: drift
    sweep: {drift: [0]}
    external:
      - {size: external_n, copies: 2, let: {bias: drift}, censoring: "uniform(6, 12)"}

  immortal-time:
    description: >
      External patients entered their registry up to 6 months after the start of their treatment, from which their time
      is counted. Those who died sooner are missing.
    extends: drift
    sweep: {drift: [0]}
    external:
      - {size: external_n, copies: 2, let: {bias: drift}, immortal_time: "uniform(0, 6)"}

  resampled:
    description: The trial and the external patients are drawn from one SYNTHETIC cohort, whose hazard rises and then falls.
    resample:
      data: builtin:survival-synthetic.csv     # <- your file: columns study, time, event and the covariates
      replace: false
      effect: {hazard_ratio: hr}
    trial: {from: cohort, size: n, allocation: "2:1"}
    external:
      - {name: registry, from: cohort, size: 2*external_n}

methods:
  - {id: cox, pool: false}
  - pwe-no-borrowing
  - pwe-pooled
  - {id: pwe-power-prior, a0: 0.5}
  - {id: pwe-commensurate, shape: 1, rate: 0.01}
  - {id: pwe-robust-mixture, vague_weight: 0.5}
  - {id: cox-weighted, weights: scaled-odds, adjust: false}
  - cox-ttp
  - cox-fe
  - {id: rmst, horizon: 24, a0: 1, weights: scaled-odds}
  - {id: survival-difference, horizon: 18, a0: 1, weights: scaled-odds}
