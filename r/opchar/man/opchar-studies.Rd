\name{opchar-studies}
\alias{opchar-studies}
\title{Studies as Files, Names and Lists}
\description{
A study describes the trial, the scenarios that generate its patients, and the methods to compare. You can give it as
the path of a study file, as the name of a built-in study such as \code{"comparison"}, or as a list.
}
\details{
A list has the keys of a study file, which the program's manual describes in \file{docs/reference/study-files.md}.

\tabular{ll}{
  \strong{In R} \tab \strong{In a study file}\cr
  \code{list(n = 100, drift = 0)} or \code{c(n = 100, drift = 0)} \tab \samp{\{n: 100, drift: 0\}}\cr
  \code{c(60, 100)} or \code{list(60, 100)} \tab \samp{[60, 100]}\cr
  \code{list()} or \code{NULL} \tab a key with nothing under it, as in \samp{H1: \{\}}\cr
  \code{"bernoulli(0.4)"} \tab a formula, which is always text\cr
  \code{data.frame(size = c(40, 60), responders = c(9, 17))} \tab a list with an entry for each row
}

One value also serves where a list is expected. Numbers keep all their digits, and \code{NA} is an error. Messages call
the list \file{study.yaml}, and name the key that is at fault.

Under \code{resample} or \code{external}, the key \code{data} takes paths, which are relative to the working directory,
or one data frame of patients. That is read as \code{\link{analyze}} reads one.
}
\examples{
# Two earlier studies, with synthetic counts
study <- list(
  replicates = 200,
  parameters = list(n = 90, p_control = 0.3, effect = 0.25),
  hypotheses = list(H0 = list(effect = 0), H1 = list()),
  sweep = list(p_control = c(0.2, 0.3, 0.4)),
  scenarios = list(planned = list(
    outcome = "bernoulli(p_control + effect*arm)",
    trial = list(size = "n", allocation = "2:1"),
    external = data.frame(size = c(40, 60), responders = c(11, 19))
  )),
  methods = list("zprop", list(id = "power-prior", a0 = 0.5))
)
if (opchar_available()) {
  run(study)
}
}
