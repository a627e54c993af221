# Type I error and coverage without drift, from small trials to large ones. See docs/methods/survival-borrowing.md.
seed: 1
replicates: 20000
parameters: {n: 1500, hr: 0.7}
hypotheses: {H0: {hr: 1}, H1: {}}
sweep: {n: [60, 240, 1500]}
scenarios:
  alike:
    covariates: {x1: "normal(0, 1)", x2: bernoulli(0.4)}
    outcome: weibull(1.2, 20*exp(-(log(hr)*arm + 0.6*x1 + 0.5*x2)/1.2))
    censoring: uniform(12, 36)
    trial: {size: n, allocation: "2:1"}
    external: [{size: n/3, copies: 2}]
methods:
  - {id: cox, pool: false}
  - cox-fe
  - {id: cox-weighted, a0: 0.5}
  - {id: cox-weighted, label: cox-odds, weights: odds}
  - cox-ttp
  - {id: rmst, horizon: 18, a0: 0.5}
  - {id: survival-difference, horizon: 18, a0: 0.5}
  - {id: rmst, label: rmst-odds, horizon: 18, a0: 1, weights: odds}
  - pwe-pooled
