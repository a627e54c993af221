# Bias, type I error and coverage of the estimators of the average effect. See docs/methods/causal.md.
seed: 1
replicates: 20000
parameters: {n: 400, effect: 0.4}
hypotheses: {H0: {effect: 0}, H1: {}}
sweep: {n: [40, 400]}
scenarios:
  both-right:
    let: {shift: 0, spread: 1, bias: 0, slope: 0.6}
    covariates: {x1: "normal(shift, spread)", x2: bernoulli(0.4)}
    outcome: normal(slope*x1 + 0.5*x2 + effect*arm + bias, 1)
    trial: {size: n}
    external: [{size: n, let: {shift: -0.5}}]
  wrong-outcome:
    extends: both-right
    outcome: normal(0.6*x1 + 0.5*x2 + effect*arm - 0.3*x1^3, 1)
  wrong-propensity:
    extends: both-right
    external: [{size: n, let: {shift: -0.5, spread: 1.5}}]
  both-wrong:
    extends: wrong-outcome
    external: [{size: n, let: {shift: -0.5, spread: 1.5}}]
  drifted:
    extends: both-right
    external: [{size: n, let: {shift: -0.5, bias: -2, slope: 0.1}}]
  binary:
    extends: both-right
    outcome: bernoulli(expit(slope*x1 + 0.5*x2 - 0.5 + 2*effect*arm + bias))
  binary-drifted:
    extends: binary
    external: [{size: n, let: {shift: -0.5, bias: -2, slope: 0.1}}]
  # Only a tenth of the patients fail to respond, and the external patients outnumber the trial's.
  rare:
    extends: both-right
    outcome: bernoulli(expit(2.3 - 0.4*x1 + 2*effect*arm))
    sweep: {n: [100]}
    external: [{size: 3*n}]
methods:
  - g-computation
  - {id: g-computation, label: pooling, borrow: true}
  - procova
  - aipw
  - entropy-balancing
  - {id: conformal-borrowing, permutations: 39}
