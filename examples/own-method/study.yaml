title: Discounted pooling, with and without drift
replicates: 20000
alpha: 0.025

parameters:
  effect: 0.2
  w: 0.25

hypotheses:
  H0: {effect: 0}
  H1: {}

scenarios:
  alike:
    let: {rate: 0.3}
    outcome: bernoulli(rate + effect*arm)
    trial: {size: 150, allocation: "2:1"}
    external: [{size: 150}]
  drifted:                     # the external patients respond less often, which flatters the treatment
    extends: alike
    external: [{size: 150, let: {rate: 0.25}}]

methods:
  - zprop
  - {id: discounted, discount: w}

checks:                        # this design accepts up to twice the nominal level under drift
  - {method: discounted, hypothesis: H0, measure: rejection_rate, at_most: 0.05}
