title: Reproducing the common-atoms simulations
citation: Chandra, Sarkar, de Groot, Yuan and Müller, Bayesian nonparametric common atoms regression for generating synthetic controls in clinical trials
replicates: [500]
statements: builtin:paper-chandra.csv

subset:
  remark: >
    This is a subset: 100 treated patients and 10 covariates where the paper varies them, 700 iterations for its 6,000,
    and no random forests.  A full reproduction runs all.
  set: {n1: 100, p: 10}
  without: [pp-forest, cl-forest]
  full: {iterations: 6000}

parts:
  - name: power
    study: common-atoms
    scenarios: [cam, mix, multiple-historical, interaction, oracle]
    calibrated: true
    remarks:
      - >
        The paper's power is that of a calibrated test, which rejects if the estimate is outside the middle 95% of those under H0.
        It forgives any bias, and no real trial can use it. The nominal test, which uses each method's own interval, stands beside it.
      - The methods pp- and cl- are in the paper's reading, in which they estimate a pooled mean and no effect.
  - name: confounder
    study: common-atoms
    scenarios: [confounder-seen, confounder-missing]
    most_replicates: 100
  - name: equivalence
    study: common-atoms
    scenarios: [cam-equivalence]
    keep_replicates: true
    most_replicates: 50
  - name: glioblastoma
    study: common-atoms
    scenarios: [synthetic-gbm, synthetic-gbm-divided]
    keep_replicates: true
    most_replicates: 100
    private: The paper's glioblastoma patients are private, and ours are synthetic, so its results there are not comparable.

figures:
  - name: power
    title: Rejections by the calibrated test, and by the nominal one
    part: power
    scenarios: [cam, mix]
    measures: {calibrated_rate: Calibrated rejection rate, power: Nominal rejection rate}
  - name: power-linear
    title: The same where the outcome is nearly linear
    part: power
    scenarios: [multiple-historical, interaction, oracle]
    measures: {calibrated_rate: Calibrated rejection rate, power: Nominal rejection rate}
  - name: bias
    title: Bias of the methods that estimate an effect
    part: power
    methods: [ca-ppmx, is-lm, matching-lm, ps-stratified]
    measures: {bias: }
  - name: confounder
    title: Error with the confounder seen, and with only its proxy
    part: confounder
    measures: {rmse: }
  - name: auc
    title: The AUC of BART before and after resampling
    part: equivalence
    distributions: {own.auc_unweighted: AUC before resampling, own.auc_weighted: AUC after resampling}
  - name: p-values
    title: P-values of the log-rank test against the chosen controls
    part: glioblastoma
    methods: [is-log-rank, matching-log-rank]
    distributions: {p_value: Two-sided p-value}
  - name: hazard-ratio
    title: The posterior chance of a hazard ratio below 0.6 at 50 weeks
    part: glioblastoma
    distributions: {own.prob_hr_below_0.6_at_50: Posterior chance}

timing: {part: power, scenario: cam, parameter: n1, values: [50, 100, 150, 300, 600], methods: [ca-ppmx, is-lm, matching-lm]}

reasons:
  construction: The paper's 0.05 holds by construction; ours is measured on fresh replicates.
  copy: Our copy of the paper repeats a neighbouring value here, so it may be misread.
  database: >
    The paper draws these patients from its private database, whose covariates are correlated; ours are synthetic and independent.
    Its table is also scrambled in our copy.
  unstable: >
    A few percent of the estimates under H0 lie far out, so the cut-off, and the power with it, varies widely between batches of 500.
  distance: The paper does not say which distance it matches on; ours is Mahalanobis's.
