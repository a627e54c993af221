# What do external controls earn at an interim look? The patients are SYNTHETIC: the cohort of the study gbm.
# To use your own: opchar show external-futility > my-study.yaml, and change the line marked below.
title: External data at the interim look of a glioblastoma trial
description: >
  The outcome is survival at 12 months, so it is known a year after a patient enters. A trial without
  an interim look is compared with a futility rule on the trial alone, the same rule with external
  data, and the hybrid design of Ventz et al. (2022).
seed: 2022
replicates: 4000
alpha: 0.05                  # one-sided

parameters:
  n: 150                     # patients
  effect: 0.85               # the log odds ratio of survival
  drift: 0                   # how much better the trial's controls do than the external ones, in log odds

hypotheses:
  H0: {effect: 0}
  H1: {}

scenarios:
  in-silico:
    description: Trials drawn from a phase III trial's controls, with a routine-care cohort as the external data.
    resample:
      data: builtin:gbm-synthetic.csv   # <- your file
      effect: {log_odds_ratio: effect}
    trial: {from: synthetic-phase3, size: n, accrual: 3, delay: 12}
    external: [{from: synthetic-routine-care, size: 300}]

  drifting:
    description: Generated patients of the same kind, whose outcomes drift away from those of the external ones.
    covariates:
      age: normal(57, 10)
      kps_above_80: bernoulli(0.69)
      total_resection: bernoulli(0.42)
      mgmt_methylated: bernoulli(0.32)
    outcome: >
      bernoulli(expit(-0.39 - 0.578*(age - 60)/10 + 0.451*kps_above_80 + 0.906*total_resection
                      + 0.554*mgmt_methylated + drift + effect*arm))
    trial: {size: n, accrual: 3, delay: 12}
    external: [{size: 300, let: {drift: 0}}]
    sweep:
      drift: [-0.6, -0.3, 0, 0.3, 0.6]

methods:
  - glm                      # logistic regression on the trial alone
  - psw                      # the same with the external patients, weighted by their propensity scores

designs:
  fixed:
    description: No interim look.
    methods: [glm]
  trial-futility:
    description: Stops if the trial's own data make success unlikely.
    looks: [{outcomes: n/3}, end]
    futility: {predictive_probability: 0.15}
    methods: [glm]
  external-futility:
    description: The same, but the prediction also uses the external patients. The final test does not.
    looks: [{outcomes: n/3}, end]
    futility: {predictive_probability: 0.15, method: psw}
    methods: [glm]
  hybrid:
    description: Borrows, and treats two of every three later patients, if the two groups of controls are alike.
    looks: [{outcomes: n/3}, end]
    adapt: {rule: hybrid, method: glm, screen: 0.2, allocation: "2:1"}
    methods: [psw]
