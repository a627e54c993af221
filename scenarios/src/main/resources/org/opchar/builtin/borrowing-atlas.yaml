# One method of each family on the same made-up trials. Each scenario breaks one assumption, or two.
# For power at a matched type I error beside the raw rates: opchar calibrate borrowing-atlas
title: An atlas of borrowing methods
description: >
  A trial of 120 patients randomizes 2:1, and borrows from three external studies of 40. The outcome is continuous,
  and higher is better. Every method's models are linear in the covariates x1, x2 and x3.
seed: 2018
replicates: 4000
alpha: 0.05                  # one-sided

parameters:
  effect: 0.4                # in SDs of the outcome, given the covariates
  drift: 0.3                 # how much worse the external patients do, where they drift

hypotheses:
  H0: {effect: 0}
  H1: {}

scenarios:
  alike:
    description: The external patients are like the trial's.
    let:
      shift: 0               # of the mean of x1
      spread: 1              # the SD of x1
      frail: 0               # the mean of the hidden covariate
      bias: 0
      spoilt: 0              # the share of patients whose outcome is far too low
    covariates:
      x1: normal(shift, spread)
      x2: bernoulli(0.4)
      x3: normal(0, 1)
      frailty: normal(frail, 1)
    hidden: [frailty]
    outcome: normal(0.6*x1 + 0.5*x2 - 0.3*x3 - 0.5*frailty + effect*arm - bias - 3*bernoulli(spoilt), 0.87)
    trial: {size: 120, allocation: "2:1"}
    external:
      - {size: 40, copies: 3}

  covariate-shift:
    description: The external patients have a lower x1. Both the outcome model and the propensity model are right.
    extends: alike
    external:
      - {size: 40, copies: 3, let: {shift: -0.5}}

  wrong-outcome-model:
    description: The same shift, and an outcome that is not linear in x1.
    extends: covariate-shift
    outcome: normal(0.6*x1 - 0.4*x1^2 + 0.5*x2 - 0.3*x3 - 0.5*frailty + effect*arm, 0.87)

  wrong-propensity-model:
    description: The external x1 is also more spread out, so the log odds of being in the trial are not linear in it.
    extends: alike
    external:
      - {size: 40, copies: 3, let: {shift: -0.5, spread: 1.5}}

  both-wrong:
    description: That spread, and the outcome that is not linear.
    extends: wrong-outcome-model
    external:
      - {size: 40, copies: 3, let: {shift: -0.5, spread: 1.5}}

  unmeasured-confounder:
    description: The external patients are frailer, which nobody recorded.
    extends: alike
    external:
      - {size: 40, copies: 3, let: {frail: 1}}

  drift:
    description: All external patients do worse than like controls in the trial.
    extends: alike
    external:
      - {size: 40, copies: 3, let: {bias: drift}}

  adverse-drift:
    description: They all do better, which hides the treatment's effect.
    extends: alike
    external:
      - {size: 40, copies: 3, let: {bias: -drift}}

  contaminated:
    description: A fifth of the external patients do far worse, and the others are like the trial's.
    extends: alike
    external:
      - {size: 40, copies: 3, let: {spoilt: 0.2}}

methods:
  - lm
  - ttp
  - re
  - {id: power-prior, a0: 0.5}
  - robust-map
  - psw
  - g-computation
  - procova
  - aipw
  - entropy-balancing
  # These two take most of the time, even with few permutations.
  - {id: conformal-borrowing, permutations: 99}
  - {id: edpt, statistic: m1, permutations: 99}
