#!/usr/bin/env bash
# Prints jags.csv: the pwe- posteriors from long JAGS runs, by the reference program in ../shared. It takes about an hour.
# Run it from the project's root. It needs Debian's jags and r-cran-rjags.
set -euo pipefail

sample() { # file, covariates, draws
  local case method options
  for case in pwe-no-borrowing: pwe-pooled: pwe-power-prior:a0=0.5 'pwe-commensurate:shape=1;rate=0.01' pwe-robust-mixture:; do
    method=${case%%:*}
    options=${case#*:}
    Rscript ../shared/baseline/borrowing_more.R mcmc "$1" "$method" "covariates=$2;draws=$3;$options" |
      tail -n +2 | sed "s/^/$(basename "$1"),$method,$options,$2,/"
  done
}

echo dataset,method,options,covariates,quantity,value
sample core/src/test/resources/survival-borrowing/conflict.csv 'age|stage|marker' 40000
# The reference gives JAGS only intervals with some exposure, and so would lose the one event at time 0.
melanoma=$(mktemp -d)/melanoma-e1690-e1684.csv
awk -F, -v OFS=, 'NR > 1 && $3 == 0 && $4 == 1 { $3 = "1e-9" } 1' ../shared/data/melanoma-e1690-e1684.csv >"$melanoma"
sample "$melanoma" 'age|sex|nodes2plus' 12000
sample ../shared/data/breast-gbsg-rotterdam.csv 'age|size|nodes' 5000
