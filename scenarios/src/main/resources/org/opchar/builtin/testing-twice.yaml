title: Testing twice, with and without external controls
description: >
  The simulations of Yi, Zhang, Du and Ye (2022). The external controls do worse than the trial's by
  a true bias of 0.2, and the tests allow for a bias of up to delta0. The subsampling experiment
  uses a synthetic trial.
seed: 2022
replicates: 10000
alpha: 0.025

parameters:
  n1: 80                 # treated patients
  theta: 0.4             # the effect that the trial is planned for
  effect: 0              # the true one, which each hypothesis sets
  drift: 0.2             # the true bias
  delta0: 0.2

hypotheses:
  H0: {effect: 0}
  H1: {effect: theta}

methods:
  - t1
  - {id: t2, delta0: delta0, w: 0.25}
  - {id: combined, delta0: delta0, w: 0.25}
  - {id: naive, delta0: delta0, w: 0.25}
  # The optimal weight at sizes of 2:1:3, which 'opchar power' gives for any sizes.
  - id: t2
    label: t2-opt
    delta0: delta0
    w: &optimal if(3*(delta0 - drift) >= 2*theta, 1, min(1, (2*theta + 3*(delta0 - drift)) / (8*theta - 6*(delta0 - drift))))
  - {id: combined, label: combined-opt, delta0: delta0, w: *optimal}

scenarios:
  normal:
    description: Treated patients, trial controls and external controls in the ratio 2:1:3, all with an SD of 1
    sweep:
      n1: [50, 100, 150, 200]
      theta: [0.2, 0.3, 0.4]
      delta0: [0.2, 0.3, 0.4, 0.6]
    let: {offset: 0}
    outcome: normal(offset + effect*arm, 1)
    trial: {size: 1.5*n1, allocation: "2:1"}
    external: [{size: 1.5*n1, let: {offset: -drift}}]

  synthetic-subsampling:
    description: >
      Subsamples of 100 from a finished trial, in which each treated patient brings a matched external control.
      The paper tests non-inferiority with a margin of 0.4; here the effect is counted from that margin, so
      0.4 stands for two equally good treatments.
    sweep:
      delta0: [0.1, 0.2, 0.25]
    resample:
      data: builtin:diabetes-synthetic.csv
      covariates: [hba1c, age, female, bmi]
      keep_arms: true
      replace: true
      effect: {shift: effect - 0.19375}    # less the difference that the file's arms have already
    trial: {size: 100, allocation: "4:1", randomization: coin}
    external: matched
    methods: [t1, t2, combined]
    options:
      t2: {w: auto}
      combined: {w: auto}
