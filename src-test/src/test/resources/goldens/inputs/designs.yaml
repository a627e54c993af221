# A synthetic trial under designs of each kind.
seed: 16
replicates: 300
alpha: 0.05
parameters: {n: 60, lift: 0.3, drift: 0}
hypotheses: {H0: {lift: 0}, H1: {}}
sweep: {drift: [0, 0.1]}
scenarios:
  timed:
    outcome: bernoulli(0.25 + drift + lift*arm)
    trial: {size: n, accrual: [{from: 0, rate: 2}, {from: 5, rate: 4}], delay: 2, dropout: 0.05}
    external: [{size: 80, responders: 20}]
  counted:
    outcome: bernoulli(0.25 + drift + lift*arm)
    trial: {size: n}
    external: [{size: 80, responders: 20}]
    designs: [fixed, sequential, hybrid, ess]
methods: [zprop, {id: power-prior, a0: 0.5, label: half}]
designs:
  fixed: {}
  sequential:
    looks: [{outcomes: n/3}, {patients: 0.8*n}, end]
    efficacy: {spending: obrien-fleming}
    futility: {predictive_probability: 0.1, method: half}
  hybrid:
    looks: [{outcomes: n/2}, end]
    adapt: {rule: hybrid, method: zprop, allocation: "2:1"}
    methods: [half]
  ess:
    looks: [{outcomes: n/2}, end]
    adapt: {rule: ess, target: 65, at_least: 4}
    methods: [half]
  promising:
    looks: [{outcomes: n/2}, end]
    efficacy: {p: [0.005, auto]}
    adapt: {rule: conditional-power, power: 0.8, min_power: 0.2, at_most: 2*n}
    methods: [zprop]
checks:
  - {design: sequential, method: zprop, hypothesis: H0, measure: rejection_rate_ignoring_futility, at_most: 0.2}
  - {design: sequential, hypothesis: H0, measure: expected_patients, at_most: 59}
