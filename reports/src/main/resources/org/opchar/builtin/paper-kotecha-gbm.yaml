# The resampling study of Kotecha et al. (2024) on a SYNTHETIC cohort, with its effect read in two ways.
title: In-silico glioblastoma trials from a synthetic cohort
description: >
  Trials are drawn without replacement from one synthetic cohort, and the other three serve whole as
  external controls. The outcome is survival at 12 months.
seed: 2024
replicates: 1000
alpha: 0.05
parameters: {n: 120, effect: 0.2}
hypotheses:
  H0: {effect: 0}
  H1: {}
sweep:
  n: {from: 75, to: 175, step: 5}
scenarios:
  synthetic-flip:
    description: Treatment turns a death into a survival with chance 0.2, as the paper says.
    resample:
      data: builtin:gbm-synthetic.csv
      covariates: [age, male, kps_above_80, total_resection, mgmt_methylated]
      effect: {flip: effect}
    trial: {from: synthetic-phase3, size: n, allocation: "2:1"}
    external: others
  synthetic-risk-difference:
    description: Treatment adds 0.2 to the survival rate, as the paper's powers suggest.
    extends: synthetic-flip
    resample:
      effect: {risk_difference: effect}
  synthetic-swapped:
    description: The two large cohorts change places.
    extends: synthetic-flip
    trial: {from: synthetic-routine-care}
    sweep: {n: [120]}
methods: [zprop, glm, ttp, psw, fe, re, pss-re, ps-re]
