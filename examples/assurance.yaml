# Design priors: a value under 'shared' is drawn once per replicate, so each rate is an average over what may be true.
title: Assurance and average type I error
description: >
  The control rate and the effect are uncertain. Under H1 the rejection rate is the assurance, and under H0 it is the
  type I error averaged over the control rate.
alpha: 0.05

parameters: {n: 60, works: 1}
hypotheses:
  H0: {works: 0}
  H1: {}

scenarios:
  uncertain:
    shared:
      control: beta(6, 18)               # a rate of 0.25, give or take 0.09
      effect: normal(1.2, 0.5)           # a log odds ratio
    outcome: bernoulli(expit(logit(control) + works*effect*arm))
    trial: {size: n, allocation: "2:1"}
    external:
      - {size: 107, responders: 23}
      - {size: 139, responders: 39}

methods: [no-borrowing, map, robust-map, pooled]
