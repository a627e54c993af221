title: A sweep of 5,000 cells, for timing
parameters: {n: 100, drift: 0, prevalence: 0.4, gamma: 1}
hypotheses:
  H0: {gamma: 0}
  H1: {}
sweep:
  n: {from: 60, to: 150, step: 10}
  drift: {from: -0.6, to: 0.6, step: 0.05}
  prevalence: {from: 0.25, to: 0.7, step: 0.05}
scenarios:
  drifting:
    let: {delta: -0.4}
    covariates:
      x: bernoulli(prevalence)
    outcome: bernoulli(expit(delta + 0.5*x + gamma*arm))
    trial: {size: n}
    external:
      - size: 75
        let: {delta: -0.4 + drift}
methods: [zprop, glm, ttp, re]
