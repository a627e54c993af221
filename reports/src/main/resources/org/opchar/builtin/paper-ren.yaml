title: Reproducing the external-data permutation test
citation: Ren, Ferrari, Fortini, Ventz and Trippa, arXiv:2506.04128
statements: builtin:paper-ren.csv

parts:
  - name: permutation
    study: permutation
    remarks:
      - >
        The values compared are recomputations, not the paper's printed ones. They come from exact sums, from an
        independent simulation in R that a language model wrote, and from runs of the authors' own code.
      - The paper's glioblastoma patients are private, so the in-silico trials resample a synthetic cohort.
      - The paper's binary example breaks ties at random. We count ties against the treatment, which lowers both type I error and power there.

figures:
  - name: bias
    title: Type I error and power against the bias of the external controls
    part: permutation
    scenarios: [normal, binary, binary2]
    measures: {type1_error: , power: }
  - name: negative-effects
    title: Rejections as one effect goes from harm to benefit
    remark: The two-sided tests reject for harm too; m1 and m2 do not.
    part: permutation
    scenarios: [negative, binary-effects, binary2-negative]
    measures: {power: Rejection rate}
  - name: covariates
    title: Power against the number of covariates
    part: permutation
    scenarios: [covariates, covariates-one]
    measures: {power: }
  - name: glioblastoma-type1
    title: In-silico glioblastoma trials without an effect
    part: permutation
    scenarios: [synthetic-gbm-graded]
    measures: {type1_error: }
  - name: glioblastoma-power
    title: In-silico glioblastoma trials with effects in subgroups
    part: permutation
    scenarios: [synthetic-gbm-graded, synthetic-gbm-one, synthetic-gbm-mgmt, synthetic-gbm-kps, synthetic-gbm-harm, synthetic-gbm-ideal]
    measures: {power: Rejection rate}
