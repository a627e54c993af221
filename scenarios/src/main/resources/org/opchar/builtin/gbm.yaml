# The resampling study of Kotecha, Schwartz, Ventz and Trippa (2024), arXiv:2408.13409.
# Their patients are not public, so this runs on a SYNTHETIC cohort: four generated studies with the
# paper's sizes (458, 16, 29 and 663). Its results do not check the paper's.
# To use your own patients: opchar show gbm > my-study.yaml, and change the line marked below.
title: In-silico glioblastoma trials
description: >
  Trials are drawn without replacement from one cohort's control patients, and the other cohorts
  serve whole as external controls. The outcome is survival at 12 months.
seed: 2024
replicates: 10000
alpha: 0.05                  # one-sided

parameters:
  n: 120                     # trial size
  flip: 0.2                  # the chance that treatment turns a death into a survival

hypotheses:
  H0: {flip: 0}
  H1: {}

sweep:
  n: {from: 75, to: 175, step: 5}

scenarios:
  in-silico:
    description: Trials from the second-largest cohort, with the largest among the external ones.
    resample:
      data: builtin:gbm-synthetic.csv   # <- your file: columns study, outcome and the covariates
      replace: false
      effect: {flip: flip}
    trial:
      from: {rank: 2}        # by size; a study's name works too
      size: n
      allocation: "2:1"      # the paper omits the ratio
    external: others

  swapped:
    description: The two large cohorts change places.
    extends: in-silico
    trial:
      from: {rank: 1}
    sweep:
      n: [120]

methods: [zprop, glm, ttp, psw, fe, re, pss-re, ps-re]
