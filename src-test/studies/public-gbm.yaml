# Real patients, which are not part of this project: see docs/develop/development.md.
title: In-silico trials from six public glioblastoma cohorts
seed: 2026
replicates: 10000
alpha: 0.05
parameters: {flip: 0.4}
hypotheses:
  H0: {flip: 0}
  H1: {}
scenarios:
  in-silico:
    resample:
      data: ../../../shared/data/gbm-public.csv
      covariates: [age, sex]
      replace: false
      effect: {flip: flip}
    trial: {from: each, size: 120, allocation: "2:1"}
    external: others
methods: [zprop, glm, ttp, psw, fe, re, pss-re, ps-re]
