title: A synthetic trial with drifting external controls
alpha: 0.05
replicates: 400
parameters: {n: 80, lift: 0.25, drift: 0}
hypotheses: {H0: {lift: 0}, H1: {}}
sweep: {drift: [-0.1, 0, 0.1]}
scenarios:
  history:
    outcome: bernoulli(0.3 + drift + lift*arm)
    trial: {size: n}
    external: [{size: 100, responders: 30}]
methods: [zprop, ttp, {id: t2, delta0: 0.05}]
checks:
  - {hypothesis: H0, method: zprop, measure: rejection_rate, at_most: 0.15}
  - {hypothesis: H1, measure: bias, at_least: -0.05, at_most: 0.05}
