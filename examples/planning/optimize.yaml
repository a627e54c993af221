title: The smallest trial that may borrow 120 synthetic controls
seed: 2026
replicates: 4000
alpha: 0.025

parameters:
  n: 90
  effect: 0.3      # what the treatment adds to the response rate
  drift: 0         # how much better the trial's controls do than the external ones
  w: 0.5           # the weight of the robust prior's vague part

hypotheses:
  H0: {effect: 0}
  H1: {}

scenarios:
  planned:
    outcome: bernoulli(0.3 + drift + effect*arm)
    trial: {size: n, allocation: "2:1"}
    external: [{size: 120, responders: 36}]

methods: [zprop, {id: robust-map, vague_weight: w, tau_scale: 0.25}]

optimize:
  choose:
    n: {from: 45, to: 120, step: 3}
    w: [0.2, 0.5, 0.8]
  against:
    drift: {from: -0.2, to: 0.4}
  power: 0.8
  max_type1: 0.06
  minimize: trial_patients
