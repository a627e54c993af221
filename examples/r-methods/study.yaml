title: A synthetic trial, analysed by a method in R
replicates: 2000
parameters: {n: 200, effect: 0.4}
hypotheses: {H0: {effect: 0}, H1: {}}
scenarios:
  plain:
    covariates: {baseline: "normal(0, 1)", smoker: bernoulli(0.3)}
    outcome: normal(effect*arm + 0.5*baseline - 0.2*smoker, 1)
    trial: {size: n}
    external: [{size: 100}]
methods: [lm, my-ancova]
