title: The external-data permutation test and its comparators
description: >
  The examples of Ren, Ferrari, Fortini, Ventz and Trippa (arXiv:2506.04128). The treatment may help
  some subgroups and harm others, and the external controls may be biased. The glioblastoma
  scenarios resample a synthetic cohort.
seed: 2025
replicates: 1000
alpha: 0.05
sides: 2                 # m1 and m2 are one-sided all the same

parameters:
  active: 1              # multiplies every effect
  drift: 0               # the bias added to the external controls' mean
  g: 0.25                # the effect that a scenario sweeps
  d: 1                   # normal covariates
  n_external: 250        # in the glioblastoma scenarios
  gbm_permutations: 199

hypotheses:
  H0: {active: 0, g: 0}
  H1: {}

methods:
  - {id: edpt, label: edpt_m, statistic: m, modifiers: group, standardize: false}
  - {id: edpt, label: edpt_m1, statistic: m1, modifiers: group, standardize: false}
  - {id: edpt, label: edpt_m2, statistic: m2, modifiers: group, standardize: false}
  - {id: test_a, modifiers: group, standardize: false}
  - {id: test_b, modifiers: group, outcome_sd: 1}
  - {id: test_c, modifiers: group, outcome_sd: 1}
  - {id: test_d, modifiers: group}
  - {id: lrt, covariates: &adjusted [kps, mgmt, kps_mgmt, age, sex, subtotal], modifiers: &markers [kps, mgmt, kps_mgmt]}
  - {id: lrt_ed, covariates: *adjusted, modifiers: *markers}
  - {id: matching, covariates: &main [kps, mgmt, age, sex, subtotal]}
  - {id: ipw, covariates: *main}
benchmark: test_a

scenarios:
  normal:
    description: Two subgroups of 75, with effects of 0.5 and 0.3
    sweep:
      drift: {from: -0.1, to: 0.1, step: 0.025}
    let: {offset: 0, first: 0.5, second: 0.3, gap: 0.5}
    covariates:
      group: quota(1, 1)
    outcome: normal(offset + gap*(group == 2) + active*if(group == 1, first, second)*arm, 1)
    control_model: {mean: gap*(group == 2), sd: 1}
    trial: {size: 150, allocation: "2:1"}
    external: [{size: 750, let: {offset: drift}}]
    methods: &simulated [edpt_m, edpt_m1, edpt_m2, test_a, test_b, test_c, test_d]
  normal-slides:
    extends: normal
    description: The version on the authors' slides, with a second effect of 0.2 and a coin
    let: {second: 0.2}
    trial: {randomization: coin}
  normal-far:
    extends: normal
    description: External controls that are wrong by a whole SD
    sweep: {drift: [1]}

  negative:
    extends: normal
    description: No effect in the first subgroup, and one from harm to benefit in the second
    sweep:
      g: {from: -1, to: 1, step: 0.1}
    let: {first: 0, second: g, gap: 0}
    trial: {size: 74, allocation: "25:12", strata: [group]}
    external: [{size: 374, let: {offset: drift}}]
  negative-biased:
    extends: negative
    description: Harm of 1 in the second subgroup, with biased external controls
    sweep: {drift: [-0.5, 0, 0.5]}
    let: {second: -1}
  negative-three:
    description: Two subgroups gain 0.75, and the third gains nothing or loses as much
    sweep: {g: [-0.75, 0]}
    covariates:
      group: quota(1, 1, 1)
    outcome: normal(active*if(group == 3, g, 0.75)*arm, 1)
    control_model: {mean: 0, sd: 1}
    trial: {size: 111, allocation: "25:12", strata: [group]}
    external: [{size: 561}]
    methods: *simulated

  covariates:
    extends: normal
    description: Ever more covariates, whose slopes the external controls help to estimate; effects of 0.6 and 0.4
    sweep: {d: [1, 5, 10, 15, 20, 25, 30, 35, 40]}
    let: {first: 0.6, second: 0.4}
    covariates:
      z: {copies: d, each: "normal(0, 1)"}
    outcome: normal(offset + gap*(group == 2) + z_sum/sqrt(d) + active*if(group == 1, first, second)*arm, 1)
    control_model: {mean: gap*(group == 2) + z_sum/sqrt(d), sd: 1}
    truth: active*(first + second)/2    # stated, which saves an integral over the covariates
    trial: {allocation: "1:2", strata: [group]}
  covariates-one:
    extends: covariates
    description: The same with an effect of 0.75 in the first subgroup alone
    let: {first: 0.75, second: 0}

  binary:
    description: One population, whose response rate of 0.5 rises by g
    sweep:
      drift: {from: -0.1, to: 0.1, step: 0.025}
    let: {offset: 0}
    outcome: bernoulli(0.5 + offset + g*arm)
    control_model: {mean: 0.5}
    trial: {size: 100, allocation: "66:34"}
    external: [{size: 500, let: {offset: drift}}]
    methods: *simulated
    options:
      edpt: {model: betabinomial, modifiers: none}
      test_a: {model: betabinomial, modifiers: none}
      test_b: {modifiers: none}
      test_c: {modifiers: none}
      test_d: {modifiers: none, correction: true}
  binary-few:
    extends: binary
    description: The same with 100 external controls
    external: [{size: 100, let: {offset: drift}}]
  binary-effects:
    extends: binary
    description: The same from harm to benefit, without bias
    sweep:
      g: {from: -0.25, to: 0.25, step: 0.025}

  binary2:
    description: Two subgroups of 75, whose response rates of 0.5 rise by 0.25 and 0.1
    sweep:
      drift: {from: -0.1, to: 0.1, step: 0.02}
    let: {offset: 0, first: 0.25, second: 0.1}
    covariates:
      group: quota(1, 1)
    outcome: bernoulli(0.5 + offset + active*if(group == 1, first, second)*arm)
    control_model: {mean: 0.5}
    trial: {size: 150, allocation: "2:1", randomization: coin}
    external: [{size: 750, let: {offset: drift}}]
    methods: *simulated
    options:
      edpt: {model: betabinomial}
      test_a: {model: betabinomial}
  binary2-negative:
    extends: binary2
    description: No effect in the first subgroup, and one from harm to benefit in the second
    sweep:
      g: {from: -0.3, to: 0.3, step: 0.05}
    let: {first: 0, second: g}
    options:
      edpt: {model: betabinomial, permutations: 10000}
      test_a: {model: betabinomial, permutations: 10000}

  synthetic-gbm-graded:
    description: Log odds ratios of 0.5 with high KPS and methylated MGMT, 1 with MGMT alone, 1.5 with KPS alone, and 2 with neither
    sweep: {n_external: [50, 100, 150, 200, 250]}
    resample:
      data: builtin:permutation-synthetic.csv
      covariates: [kps, mgmt, kps_mgmt, age, sex, subtotal, total]
      replace: true
      effect: {log_odds_ratio: active*(2 - 0.5*kps - mgmt), within: [kps, mgmt]}
    trial: {from: synthetic-trial, size: 150, allocation: "2:1"}
    external: [{from: synthetic-external, size: n_external}]
    methods: [edpt_m, edpt_m1, edpt_m2, test_a, test_b, test_c, lrt, lrt_ed, matching, ipw]
    options:
      edpt: {covariates: *adjusted, modifiers: *markers, permutations: gbm_permutations, shift: [kps_mgmt, subtotal, total]}
      test_a: &unshifted {covariates: *adjusted, modifiers: *markers, permutations: gbm_permutations}
      test_b: {modifiers: none, correction: true}
      test_c: {modifiers: none, correction: true}
  synthetic-gbm-one:
    extends: synthetic-gbm-graded
    description: A log odds ratio of 3 with high KPS and unmethylated MGMT
    resample:
      effect: {log_odds_ratio: active*3*kps*(1 - mgmt), within: [kps, mgmt]}
  synthetic-gbm-mgmt:
    extends: synthetic-gbm-graded
    description: A log odds ratio of 5 with methylated MGMT
    resample:
      effect: {log_odds_ratio: active*5*mgmt, within: [kps, mgmt]}
  synthetic-gbm-kps:
    extends: synthetic-gbm-graded
    description: A log odds ratio of 2 with high KPS
    resample:
      effect: {log_odds_ratio: active*2*kps, within: [kps, mgmt]}
  synthetic-gbm-harm:
    extends: synthetic-gbm-graded
    description: A log odds ratio of -2 with high KPS and methylated MGMT
    resample:
      effect: {log_odds_ratio: -active*2*kps*mgmt, within: [kps, mgmt]}
  synthetic-gbm-ideal:
    extends: synthetic-gbm-kps
    description: A log odds ratio of 2 with high KPS, and external controls from the trial's own population
    external: [{from: synthetic-trial, size: n_external}]
    options:
      edpt: *unshifted
