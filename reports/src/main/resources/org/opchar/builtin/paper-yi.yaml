title: Reproducing the tables of testing twice
citation: Yi, Zhang, Du and Ye (2022), Testing for treatment effect twice using internal and external controls in clinical trials
statements: builtin:paper-yi.csv

parts:
  - name: testing-twice
    study: testing-twice
    remarks:
      - The tests ending in -opt use the optimal weight for the true parameters; the others use w = 1/4.
      - The paper's diabetes patients are private, so its Table 1 and its subsampling results cannot be checked. Our subsampling uses a synthetic trial.

figures:
  - name: subsampling
    title: Subsamples of a synthetic trial with matched external controls
    part: testing-twice
    scenarios: [synthetic-subsampling]
    measures: {type1_error: , power: }

reasons:
  misprint: A misprint. The paper's own formula gives less than 0.0003, and its simulation shows 0.000.
  rounding: The formula gives 0.58451, which rounds to 0.585.
  same-test: >
    With the true optimal weight, this is the same test as t1 or as the one with w = 1/4, yet the
    paper prints another value for it.
