title: Reproducing a comparison of eight ways to use external controls
citation: Kotecha, Schwartz, Ventz and Trippa (2024), arXiv:2408.13409
replicates: [100000, 10000]    # the paper's captions give the first, and its text the second
statements: builtin:paper-kotecha.csv

parts:
  - name: comparison
    study: comparison
    remarks:
      - What the paper calls "rMSE" in the twelve scenarios is the mean squared error, and is compared as such.
      - The paper omits its log odds ratio. We use 1.1, which gives its powers in scenario 1.
  - name: glioblastoma
    study: builtin:paper-kotecha-gbm.yaml
    most_replicates: 1000      # it checks nothing, so it is kept short
    private: >
      The paper's glioblastoma patients are private. A synthetic cohort stands in for them, which
      shows the design but cannot check the paper's numbers.
    remarks:
      - >
        The paper's glioblastoma effect, a flip with chance 0.2, gives far less than the power of about 0.8
        that it reports. A risk difference of 0.2 comes close, so both are shown.
      - >
        By the chance of its generation, the synthetic cohort's large external study does worse than the trials'
        source. The paper's does better, so borrowing raises type I error here where the paper finds it lowered.

figures:
  - name: figure-1
    title: Figure 1. Type I error and power, by scenario
    part: comparison
    measures: {type1_error: , power: }
  - name: figure-2
    title: Figure 2. Bias and MSE under H1, by scenario
    remark: The paper labels the second measure "rMSE", but its values are mean squared errors.
    part: comparison
    measures: {bias: Bias, mse: MSE ("rMSE")}
  - name: figure-3
    title: Figure 3. In-silico glioblastoma trials of size n, from synthetic patients
    remark: >
      The effect is read in two ways: as the paper describes it, flipping a death to a survival with
      chance 0.2, and as a risk difference of 0.2, which is what the paper's powers suggest.
    part: glioblastoma
    scenarios: [synthetic-flip, synthetic-risk-difference]
    measures: {type1_error: , power: , bias: , rmse: }

reasons:
  fe-power: >
    The paper says this of all the borrowing methods, but its own paragraph on fe gives fe the power of
    the trial-only analyses, as we find.
  s2-power: >
    Probably misquoted from scenario 1. Scenario 2 has a larger trial, and the paper's power for re there
    does match ours.
  bias-misprint: Probably a misprint for 0.0125, which is about what we find.
  strata-ties: >
    The paper does not say how tied propensity scores are stratified. Our rule matches it in scenario 11,
    but not with the single external study of scenario 2.
  s10-slopes: >
    The paper's powers are those that we get with no variation in the slopes. Reading its 0.8 as a variance
    or as an SD gives lower ones.
