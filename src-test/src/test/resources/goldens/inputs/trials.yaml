# Synthetic trials of every kind of outcome, with two arms and with one.
seed: 7
replicates: 4
parameters: {effect: 0.6}
hypotheses: {H0: {effect: 0}, H1: {}}
scenarios:
  binary:
    covariates: {x: "normal(0, 1)", site: "categorical(0.5, 0.3, 0.2)"}
    outcome: bernoulli(expit(-0.4 + 0.7*x + 0.3*(site == 2) + effect*arm))
    control_model: {mean: "expit(-0.4 + 0.7*x + 0.3*(site == 2))"}
    trial: {size: 60}
    external: [{size: 70, covariates: {x: "normal(0.3, 1)"}}, {size: 50}]
  continuous:
    extends: binary
    outcome: normal(0.7*x + 0.3*(site == 2) + effect*arm, 1)
    control_model: {mean: "0.7*x + 0.3*(site == 2)", sd: 1}
  time:
    covariates: {x: "normal(0, 1)", site: "categorical(0.5, 0.3, 0.2)"}
    outcome: exponential(0.1*exp(0.5*x - effect*arm))
    censoring: uniform(10, 40)
    trial: {size: 60}
    external: [{size: 70, covariates: {x: "normal(0.3, 1)"}}, {size: 50}]
  binary-one-arm: {extends: binary, trial: {size: 30, allocation: "1:0"}}
  continuous-one-arm: {extends: continuous, trial: {size: 30, allocation: "1:0"}}
  time-one-arm: {extends: time, trial: {size: 30, allocation: "1:0"}}
