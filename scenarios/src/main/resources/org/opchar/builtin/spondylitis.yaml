# The trial of Baeten et al. (Lancet, 2013), as RBesT's vignette designs it. Add --exact for sums without Monte Carlo error.
title: A robust MAP prior in ankylosing spondylitis
description: >
  A proof-of-concept trial has 24 treated patients and only 6 controls, and borrows from the placebo arms of eight
  earlier studies, whose typical response rate is 0.25. The drift is how far the trial's true control rate lies from that.
seed: 2013
replicates: 10000
alpha: 0.05                  # a success is a posterior chance of benefit of 0.95

parameters:
  n: 30
  drift: 0
  gain: 0.3                  # the risk difference

hypotheses:
  H0: {gain: 0}
  H1: {}
sweep:
  drift: {from: -0.15, to: 0.45, step: 0.05}

scenarios:
  placebo:
    description: The earlier studies are held fixed.
    outcome: bernoulli(min(1, 0.25 + drift + gain*arm))
    trial: {size: n, allocation: "4:1"}
    external:
      - {size: 107, responders: 23}
      - {size: 44, responders: 12}
      - {size: 51, responders: 19}
      - {size: 39, responders: 9}
      - {size: 139, responders: 39}
      - {size: 20, responders: 6}
      - {size: 78, responders: 9}
      - {size: 35, responders: 10}

methods:
  - no-borrowing
  - {id: map, treated_prior: &treated "beta(0.5, 1)"}
  - {id: robust-map, treated_prior: *treated}
  # The vignette's approximation of the MAP prior by four betas.
  - id: mixture-prior
    label: stated-map
    prior: &stated >-
      0.4612914*beta(33.9513487, 103.0146367) + 0.1917812*beta(19.4400089, 41.5205219)
      + 0.1893896*beta(12.2692310, 55.9202833) + 0.1575378*beta(2.2521243, 5.4812202)
    treated_prior: *treated
  - {id: mixture-prior, label: stated-robust, prior: *stated, vague_weight: 0.2, treated_prior: *treated}
  - {id: pooled, treated_prior: *treated}
