# Makes the SYNTHETIC cohort that the built-in study survival-hybrid resamples. No patient is real.
# Its hazard rises and then falls, so no method's model fits it exactly. Time is in months.
title: A synthetic survival cohort
seed: 2017

scenarios:
  cohort:
    covariates:
      age: round(normal(62, 9))
      poor_status: bernoulli(expit(-0.6 + 0.04*(age - 62)))
    outcome: round(30*lognormal(2.75 - 0.025*(age - 62) - 0.5*poor_status, 0.95) + 1)/30
    censoring: round(uniform(14, 48))
    trial: {size: 2}         # a study needs a trial; its rows are left out of the cohort
    external:
      - {name: cohort, size: 900}
