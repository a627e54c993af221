# A new trial that may borrow controls of which only summaries are known. Every number here is made up: put in your own.
title: A new trial that borrows from two earlier control arms
alpha: 0.025                                    # one-sided
direction: greater                              # higher outcomes are better; otherwise write less, and a negative effect

parameters:
  n: 150                                        # patients in the new trial
  control_rate: 0.3                             # what you expect of its controls
  effect: 0.2                                   # what the treatment adds to that rate
  drift: 0                                      # how much higher the controls' true rate is than you expect
  a0: 0.2                                       # for the power prior
  vague: 0.5                                    # for the robust prior; a higher weight borrows less

hypotheses:
  H0: {effect: 0}
  H1: {}

sweep:                                          # for a plain run; the search has its own range, below
  drift: {from: -0.1, to: 0.1, step: 0.05}

scenarios:
  planned:
    # For a continuous outcome, write normal(10 + drift + effect*arm, 4) with your own mean and SD. Then give each
    # external study as {size: 74, mean: 10.2, sd: 3.8}, put the effect and the drift in its units, and replace zprop by lm.
    outcome: bernoulli(control_rate + drift + effect*arm)
    trial: {size: n, allocation: "2:1"}
    external:                                   # the same in every simulated trial
      - {size: 120, responders: 35}
      - {size: 80, responders: 25}

methods:
  - zprop                                       # the Z test, on the trial alone
  - {id: power-prior, a0: a0}                   # always borrows; an external patient counts as a0 of a control
  - {id: robust-map, vague_weight: vague}       # borrows less when the controls disagree with the earlier ones

optimize:
  choose:                                       # what you decide
    n: {from: 60, to: 300, step: 3}
    a0: [0.05, 0.1, 0.2, 0.4]
    vague: [0.2, 0.5, 0.8, 0.95]
  against:                                      # what nobody knows
    drift: {from: -0.1, to: 0.1}
  power: 0.8                                    # without drift
  max_type1: 0.05                               # at the worst drift; twice alpha is the price of borrowing here
  minimize: trial_patients
