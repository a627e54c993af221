title: Synthetic controls for single-arm trials
description: >
  The simulations of Chandra, Sarkar, de Groot, Yuan and Müller. The trial has one arm, and its patients
  differ from the external ones in covariates that shape the outcome. The paper's glioblastoma database
  is private, so those scenarios generate a synthetic one in every replicate. The whole grid takes hours.
seed: 2023
replicates: 500
alpha: 0.05
sides: 2

parameters:
  n1: 100                # treated patients; there are six times as many controls
  p: 10                  # covariates
  delta: 1               # the effect
  m: 1                   # how closely the observed covariate follows the hidden confounder
  ratio: 0.6             # the hazard ratio that the glioblastoma effect stands for
  iterations: 700        # the paper ran 6,000
  trees: 5000

hypotheses:
  H0: {delta: 0, ratio: 1}
  H1: {}

methods:
  - {id: ca-ppmx, standardize: false, iterations: iterations, burnin: &burnin round(iterations/6), thin: &thin "if(iterations < 3000, 1, 5)"}
  - {id: is-lm, standardize: false, iterations: iterations, burnin: *burnin, thin: *thin}
  - matching-lm
  - ps-stratified
  # The paper's reading of these four, which estimates no effect.
  - {id: ps-power-prior, label: pp-logistic, pooled_mean: true}
  - {id: ps-composite-likelihood, label: cl-logistic, pooled_mean: true}
  - {id: ps-power-prior, label: pp-forest, pooled_mean: true, score: forest, trees: trees}
  - {id: ps-composite-likelihood, label: cl-forest, pooled_mean: true, score: forest, trees: trees}
  - {id: ca-ppmx, label: ca-ppmx-hr, times: 50, standardize: false, iterations: iterations, burnin: *burnin, thin: *thin}
  - {id: is-log-rank, standardize: false, iterations: iterations, burnin: *burnin, thin: *thin}
  - {id: is-cox, standardize: false, iterations: iterations, burnin: *burnin, thin: *thin}
  - matching-log-rank
  - matching-cox
  - {id: cam-weights, equivalence: true, standardize: false, iterations: iterations, burnin: *burnin, thin: *thin}
benchmark: matching-lm

scenarios:
  cam:
    description: Three clusters, of which the trial has two, and an outcome with large jumps between them
    sweep: {n1: [50, 100, 150], p: [10, 20], delta: [-1, 1, 3]}
    shared: &jumps
      b1: uniform(40, 60)
      b2: uniform(40, 60)
      b3: uniform(225, 275)
      b4: uniform(-5, -1)
    let: {share: 1/2, noise: sqrt(0.05)}
    covariates:
      atom: categorical(share, share, 1 - 2*share)
      x1: normal(2*(atom == 1), noise)
      x2: normal(2*(atom == 1), noise)
      x3: normal(0, noise)
      x4: normal(0, noise)
      x5: normal(2*(atom == 2), noise)
      x6: normal(2*(atom == 2), noise)
      z: {copies: p - 9, each: "normal(0, noise)"}
      v: {copies: 3, each: "bernoulli(if(atom == 3, 0.65, 0.85))"}
    hidden: [atom]
    outcome: >
      normal(delta*arm + b1*(min(x1, x2) >= 1.25) - b2*(min(x3, x4) >= 1.25) + b3*(min(x5, x6) >= 1.25) + b4*v2*v3, 1)
    truth: delta
    trial: {size: n1, allocation: "1:0"}
    external: [{size: 6*n1, let: {share: 1/6}}]
    methods: &continuous [ca-ppmx, is-lm, matching-lm, ps-stratified, pp-logistic, cl-logistic, pp-forest, cl-forest]
  cam-equivalence:
    extends: cam
    description: The same, for how well a classifier tells the trial from its synthetic control
    sweep: {}
    methods: [cam-weights]

  mix:
    description: Four clusters in each study, of which three are common to both
    sweep: {n1: [50, 100, 150], p: [10, 20], delta: [-1, 1, 3]}
    shared: *jumps
    let:
      noise: sqrt(0.05)
      own: 1             # the trial's fourth cluster lies beside its third
      w1: &random categorical(0.25, 0.25, 0.25, 0.25)    # a weight of 1, 2, 3 or 4
      w2: *random
      w3: *random
      w4: *random
      total: w1 + w2 + w3 + w4
    covariates:
      atom: categorical(w1/total, w2/total, w3/total, w4/total)
      x1: normal(0, noise)
      x2: normal(0, noise)
      x3: normal(2*(atom == 1), noise)
      x4: normal(2*(atom == 1), noise)
      x5: normal(2*(atom == 2), noise)
      x6: normal(2*(atom == 2), noise)
      x7: normal(2*(atom == 3 | atom == 4 & own), noise)
      x8: normal(2*(atom == 3 | atom == 4 & own), noise)
      x9: normal((atom == 4)*if(own, 1, 2), noise)
      x10: normal((atom == 4)*if(own, 0, 2), noise)
      z: {copies: p - 10, each: "normal(0, noise)"}
    hidden: [atom]
    # With more than ten covariates, the last two are noise, and all but never reach 1.
    outcome: >
      normal(delta*arm + b1*(min(x1, x2) >= 1.25) - b2*(min(x3, x4) >= 1.25) + b3*(min(x5, x6) >= 1.25)
      + b4*(p == 10 & min(x9, x10) >= 1), 1)
    truth: delta
    trial: {size: n1, allocation: "1:0"}
    external: [{size: 6*n1, let: {own: 0, w1: 1, w2: 1, w3: 1, w4: 1}}]
    methods: *continuous

  multiple-historical:
    extends: mix
    description: Two external studies, each of which lacks one of the trial's four clusters, and a linear outcome
    sweep: {n1: [50, 100, 150], delta: [-1, 1, 3]}
    shared: {b1: &slope "uniform(-10, 10)", b2: *slope, b3: *slope, b4: *slope, b5: *slope, b6: *slope, b7: *slope, b8: *slope, b9: *slope, b10: *slope}
    let: {own: 0}
    covariates:
      z: {copies: 0, each: 0}
    outcome: normal(delta*arm + b1*x1 + b2*x2 + b3*x3 + b4*x4 + b5*x5 + b6*x6 + b7*x7 + b8*x8 + b9*x9 + b10*x10, 1)
    external:
      - {size: 3*n1, let: {w4: 0}}
      - {size: 3*n1, let: {w1: 0}}

  confounder-seen:
    description: The outcome follows x1, whose three clusters have other weights outside the trial
    sweep: {m: [0, 0.5, 1, 2], delta: [3]}
    let: {w1: *random, w2: *random, w3: *random, total: w1 + w2 + w3}
    covariates:
      atom: categorical(w1/total, w2/total, w3/total)
      x1: normal(3*(atom - 2), 0.1)
      x2: normal(m*x1, 1)
    hidden: [atom]
    outcome: normal(delta*arm + x1, 1)
    truth: delta
    trial: {size: 50, allocation: "1:0"}
    external: [{size: 300}]
    methods: [ca-ppmx, is-lm, matching-lm, ps-stratified]
  confounder-missing:
    extends: confounder-seen
    description: The same, where the methods see only its proxy x2
    hidden: [atom, x1]

  interaction:
    description: Patients chosen from a synthetic database by a score, and an outcome with two products of covariates
    sweep: {delta: [-1, 1, 3]}
    shared: &slopes
      products: 1
      # Each slope of the score is -1 or 0.75.
      s1: &sign 1.75*bernoulli(0.5) - 1
      s2: *sign
      s3: *sign
      s4: *sign
      s5: *sign
      s6: *sign
      s7: *sign
      s8: *sign
      s9: *sign
      s10: *sign
      s11: *sign
      s12: *sign
      s13: *sign
      b1: *slope
      b2: *slope
      b3: *slope
      b4: *slope
      b5: *slope
      b6: *slope
      b7: *slope
      b8: *slope
      b9: *slope
      b10: *slope
      b11: *slope
      b12: *slope
      b13: *slope
    covariates: &database
      reason: bernoulli(0.99)
      grade: bernoulli(0.94)
      resection: bernoulli(0.63)
      sex: bernoulli(0.64)
      atrx: bernoulli(0.90)
      mgmt: bernoulli(0.37)
      in_trial: bernoulli(0.37)
      care: bernoulli(0.96)
      dose: bernoulli(0.95)
      kps: bernoulli(0.03)
      age: bernoulli(0.57)
      no_grade: bernoulli(0.01)
      no_atrx: bernoulli(0.46)
      no_care: bernoulli(0.02)
      no_dose: bernoulli(0.17)
      # The score and the outcome take a missing value as the commonest one, which is 1.
      score: >
        expit(0.8 + s1*reason + s2*max(grade, no_grade) + s3*resection + s4*sex + s5*max(atrx, no_atrx) + s6*mgmt + s7*in_trial
        + s8*max(care, no_care) + s9*max(dose, no_dose) + s10*kps + s11*age + products*age*(s12*sex + s13*max(dose, no_dose)))
    hidden: &unseen [no_grade, no_atrx, no_care, no_dose, score]
    missing: &gaps {grade: no_grade, atrx: no_atrx, care: no_care, dose: no_dose}
    pool: {size: 339, replace: true}
    outcome: >
      normal(delta*arm + b1*reason + b2*max(grade, no_grade) + b3*resection + b4*sex + b5*max(atrx, no_atrx) + b6*mgmt + b7*in_trial
      + b8*max(care, no_care) + b9*max(dose, no_dose) + b10*kps + b11*age + products*age*(b12*sex + b13*max(dose, no_dose)), 1)
    truth: delta
    trial: {size: 49, allocation: "1:0", weight: score}
    external: [{size: 294, weight: 1 - score}]
    methods: *continuous
  oracle:
    extends: interaction
    description: The same without the products, so that a linear model is right
    shared: {products: 0}

  synthetic-gbm:
    description: Survival in weeks, where the treatment adds two thirds of the database's mean recorded time
    shared: *slopes
    covariates: *database
    hidden: *unseen
    missing: *gaps
    let: {gain: (1/ratio - 1)*97}    # that mean, in expectation
    pool: {size: 339}
    outcome: lognormal(4.98 - 1.6*grade + 0.37*mgmt + 0.68*in_trial + 0.6*care, 1) + gain*arm
    censoring: lognormal(5.27, 1.1) + gain*arm
    trial: {size: 49, allocation: "1:0", weight: score}
    external: [{size: 290}]
    methods: [ca-ppmx-hr, is-log-rank, is-cox, matching-log-rank, matching-cox]
  synthetic-gbm-divided:
    extends: synthetic-gbm
    description: The same, where the treatment divides every time by 0.6
    let: {gain: 0}
    outcome: lognormal(4.98 - 1.6*grade + 0.37*mgmt + 0.68*in_trial + 0.6*care, 1) / ratio^arm
    censoring: lognormal(5.27, 1.1) / ratio^arm
    truth: -log(ratio)
