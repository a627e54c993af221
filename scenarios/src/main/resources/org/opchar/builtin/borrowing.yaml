# The scenarios and the seed are those of 'comparison', so both studies see the same trials.
title: Bayesian priors beside the other ways to borrow, in twelve scenarios
description: >
  A randomized trial with a binary outcome borrows control patients from external studies, which are redrawn in every
  replicate. The Bayesian priors see only each study's response rate, and most other methods also see two covariates.
seed: 2024
replicates: 2000
alpha: 0.05                  # one-sided

parameters:
  gamma: 1.1                 # log odds ratio; the paper omits it, and this value gives its powers
  gain: 0.26                 # the risk difference in s12, which has no logistic model

hypotheses:
  H0: {gamma: 0, gain: 0}
  H1: {}

scenarios:
  s1:
    description: The ideal case, in which three external studies match the trial.
    let:                     # per-study values, which a study may override
      delta: -0.4            # intercept
      b1: 0.5                # slopes
      b2: -0.5
      b3: 0
      p1: 0.4                # prevalences
      p2: 0.5
      p3: 0.5
    covariates:
      x1: bernoulli(p1)
      x2: bernoulli(p2)
      x3: bernoulli(p3)
    hidden: [x3]             # no method sees it
    outcome: bernoulli(expit(delta + b1*x1 + b2*x2 + b3*x3 + gamma*arm))
    trial: {size: 100, allocation: "2:1"}
    external:
      - {size: 25, copies: 3}

  s2:
    description: A single external study, so little to show how studies vary.
    extends: s1
    trial: {size: 120}
    external:
      - {size: 30}

  s3:
    description: A smaller trial and many small external studies.
    extends: s1
    trial: {size: 80}
    external:
      - {size: 20, copies: 7}

  s4:
    description: Equal allocation, which leaves less to gain from external controls.
    extends: s1
    trial: {allocation: "1:1"}

  s5:
    description: The external studies enrol a different mix of patients.
    extends: s1
    external:
      - {size: 25, let: {p1: 0.3, p2: 0.8, p3: 0.2}}
      - {size: 25, let: {p1: 0.3, p2: 0.7, p3: 0.9}}
      - {size: 25, let: {p1: 0.1, p2: 0.7, p3: 0.8}}

  s6:
    description: Similar patients respond at different rates in different studies.
    extends: s1
    external:
      - {size: 25, let: {delta: -0.9}}
      - {size: 25, let: {delta: -0.2}}
      - {size: 25, let: {delta: -0.6}}

  s7:
    description: Both the patient mix of s5 and the study effects of s6.
    extends: s1
    external:
      - {size: 25, let: {delta: -0.9, p1: 0.3, p2: 0.8, p3: 0.2}}
      - {size: 25, let: {delta: -0.2, p1: 0.3, p2: 0.7, p3: 0.9}}
      - {size: 25, let: {delta: -0.6, p1: 0.1, p2: 0.7, p3: 0.8}}

  s8:
    description: A strong unmeasured prognostic factor, equally common in all studies.
    extends: s1
    let: {b3: -1.8}

  s9:
    description: Unmeasured confounding, as that factor's prevalence differs between studies.
    extends: s5
    let: {b3: -1.8}

  s10:
    description: Covariate effects differ at random between studies, the trial included.
    extends: s1
    let:                     # drawn for each study and replicate, with variance 0.8
      b1: normal(0.5, sqrt(0.8))
      b2: normal(-0.5, sqrt(0.8))

  s11:
    description: The trial's controls do better than those of every external study.
    extends: s1
    trial:
      let: {delta: 0.7}
    external:
      - {size: 25, copies: 2, let: {delta: 0.5}}
      - {size: 25, let: {delta: -0.5}}

  s12:
    description: The logistic model that the regression methods assume is wrong.
    extends: s1
    outcome: bernoulli(if(x1, if(x2, 0.35, 0.60), if(x2, 0.25, 0.45)) + gain*arm)

methods:
  - zprop
  - no-borrowing
  - pooled
  - {id: power-prior, a0: 0.5}
  - normalised-power-prior
  - {id: commensurate, shape: 1, rate: 0.1}
  - map
  - robust-map
  # A protocol's prior that ignores the external studies: a rate of 0.4, worth 25 patients.
  - {id: mixture-prior, prior: "beta(10, 15)", vague_weight: 0.2}
  - glm
  - ttp
  - psw
  - fe
  - re
  - pss-re
  - ps-re
  - t1
  - t2
  - combined
  - naive
  # The permutation tests and the sampler take most of the time, even with so few draws.
  - {id: edpt, statistic: m1, permutations: 99}
  - {id: test_a, statistic: m1, permutations: 99}
  - test_b
  - test_c
  - lrt
  - lrt_ed
  - matching
  - ipw
  - {id: is-lm, iterations: 120, burnin: 20, thin: 1}
  - matching-lm
