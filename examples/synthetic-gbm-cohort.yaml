# Generates the SYNTHETIC cohort that the built-in study gbm resamples. No real patient is in it.
#
#   opchar generate examples/synthetic-gbm-cohort.yaml | grep -v '^trial,'
#
# Sizes follow Kotecha et al. (2024). Covariate frequencies follow the tables of Trippa (2026) for
# the corresponding cohorts. The outcome model, and its between-study SD of 0.2, were estimated
# from public glioblastoma cohorts. Covariates are independent and never missing, unlike real ones.
title: A synthetic glioblastoma cohort
seed: 1
scenarios:
  cohort:
    let:
      intercept: normal(-0.433, 0.2)
      age_mean: 57
      age_sd: 10
      youngest: 18
      oldest: 79
      p_male: 0.64
      p_kps: 0.69
      p_resection: 0.42
      p_mgmt: 0.32
    covariates:
      age: min(oldest, max(youngest, round(normal(age_mean, age_sd))))
      male: bernoulli(p_male)
      kps_above_80: bernoulli(p_kps)
      total_resection: bernoulli(p_resection)
      mgmt_methylated: bernoulli(p_mgmt)
    outcome: >               # alive at 12 months
      bernoulli(expit(intercept - 0.578*(age - 60)/10 + 0.074*male + 0.451*kps_above_80
                      + 0.906*total_resection + 0.554*mgmt_methylated))
    truth: 0
    trial: {size: 2}         # every scenario has one; the command above drops it
    external:
      - name: synthetic-phase3
        size: 458
      - name: synthetic-phase2-a
        size: 16
        let: {age_mean: 59, age_sd: 11, youngest: 36, oldest: 69,
              p_male: 0.50, p_kps: 0.56, p_resection: 0.69, p_mgmt: 0.56}
      - name: synthetic-phase2-b
        size: 29
        let: {age_mean: 58, age_sd: 11, youngest: 26, oldest: 73,
              p_male: 0.55, p_kps: 0.76, p_resection: 0.31, p_mgmt: 0.14}
      - name: synthetic-routine-care
        size: 663
        let: {age_mean: 58, age_sd: 13, youngest: 18, oldest: 91,
              p_male: 0.57, p_kps: 0.45, p_resection: 0.39, p_mgmt: 0.57}
