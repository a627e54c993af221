title: The synthetic diabetes trial that the study testing-twice subsamples
description: Invented patients. The outcome is the fall in HbA1c, in percentage points.
seed: 2022
scenarios:
  diabetes:
    let: {baseline: 8.3, years: 56, unexplained: 0}
    covariates:
      hba1c: round(10*normal(baseline, 0.9))/10
      age: round(normal(years, 9))
      female: bernoulli(0.45)
      bmi: round(10*normal(31, 4.5))/10
    outcome: round(10*normal(1.2 + 0.5*(hba1c - 8.3) - 0.01*(age - 56) - 0.02*(bmi - 31) + unexplained, 0.6))/10
    trial: {size: 320}
    external:
      - {name: synthetic-external, size: 480, let: {baseline: 7.9, years: 59, unexplained: -0.05}}
