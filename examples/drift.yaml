title: Two-to-one trial with three external studies
seed: 2026
replicates: 10000
alpha: 0.05                  # one-sided; default 0.025

parameters:                  # named numbers; each can be swept or set with --set
  n: 100
  gamma: 1.1
  drift: 0

hypotheses:                  # each scenario runs under each; rejections under H0 are type I errors
  H0: {gamma: 0}
  H1: {}

sweep:                       # full grid
  n: [60, 100, 140]
  drift: {from: -0.5, to: 0.5, step: 0.5}

scenarios:
  ideal:
    let:                     # per-study values; a random one is drawn once per study and replicate
      delta: -0.4
      p1: 0.4
    covariates:              # drawn in order; a later one may use an earlier one
      x1: bernoulli(p1)
      x2: bernoulli(0.5)
      frailty: normal(0, 1)
    hidden: [frailty]        # shapes the outcome, never shown to a method
    outcome: bernoulli(expit(delta + 0.5*x1 - 0.5*x2 + 0.3*frailty + gamma*arm))
    trial:
      size: n
      allocation: "2:1"      # experimental:control; "1:0" is a single-arm trial
      randomization: fixed   # fixed arm sizes (default), or coin
    external:
      - size: 25
        copies: 3
        let:
          delta: -0.4 + drift
  sicker-externals:
    extends: ideal
    external:
      - size: 75
        let:
          p1: 0.1
          delta: normal(-0.4 + drift, 0.2)

methods:
  - zprop
  - re
  - id: ttp
    screen: 0.1
    label: ttp-10

checks:
  - {method: zprop, hypothesis: H0, measure: rejection_rate, at_most: 0.07}
