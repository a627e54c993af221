# The simulation study of Kotecha, Schwartz, Ventz and Trippa (2024), arXiv:2408.13409.
# To adapt it: opchar show comparison > my-study.yaml
title: Eight ways to use external controls, in twelve scenarios
description: >
  A randomized trial with a binary outcome borrows control patients from external studies.
  The scenarios vary the design, and the ways in which those studies differ from the trial.
seed: 2024
replicates: 10000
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

methods: [zprop, glm, ttp, psw, fe, re, pss-re, ps-re]

# For 'opchar check'. The limits leave room above an independent simulation in R of 100,000 replicates.
checks:
  # Methods that take nothing from the external controls' response rate. zprop's true level reaches 0.055.
  - {method: [zprop, glm, fe], hypothesis: H0, measure: rejection_rate, at_most: 0.06}
  - {method: [zprop, glm, fe], measure: bias, equals: 0, within: 0.002, detect: [-0.01, 0.01]}
  # Borrowing holds alpha where the external studies match the trial, and gains power there.
  - {method: [psw, re, pss-re, ps-re], scenario: s1, hypothesis: H0, measure: rejection_rate, at_most: 0.05}
  - {method: [ttp, psw, re, pss-re, ps-re], scenario: s1, hypothesis: H1, measure: rejection_rate, at_least: 0.87}
  # Where they do not match, the mixed models' excess stays bounded.
  - {method: [re, pss-re, ps-re], hypothesis: H0, measure: rejection_rate, at_most: 0.09}
