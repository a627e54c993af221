\name{check}
\alias{check}
\alias{passed}
\alias{expect_checks_pass}
\title{Test a Study's Claims}
\description{
Simulates a study and tests the claims under its key \code{checks}, allowing for Monte Carlo error. \code{check} stops a
script unless all of them pass, and \code{expect_checks_pass} makes them a \pkg{testthat} expectation.
}
\usage{
check(study, ..., stop_on_failure = TRUE)

passed(results)

expect_checks_pass(study, ...)
}
\arguments{
  \item{study}{the path of a study file, the name of a built-in study, or \link[=opchar-studies]{a list}.}
  \item{\dots}{the \link[=opchar-flags]{flags for simulating}, and these:
    \describe{
      \item{\code{baseline}}{an earlier run's \file{results.csv} to compare with, in place of the study's checks.}
      \item{\code{junit}}{a file to which the verdicts are also written, as JUnit XML.}
    }}
  \item{stop_on_failure}{whether to raise an error unless all checks pass. With \code{FALSE}, ask \code{passed}.}
  \item{results}{what \code{check} returned.}
}
\details{
A check that had too few replicates to decide does not pass. The error has the class \code{opchar_check_failed}. Its
message is the report of the checks, and its element \code{results} is what \code{check} would have returned.

The program's manual says how to write checks in \file{docs/how-to/check.md}.
}
\value{
\code{check} returns a list of data frames, of class \code{\link{opchar_results}}. It has the tables of
\code{\link{run}}, and \code{checks} with a \code{verdict} for each cell and bound. \code{expect_checks_pass} returns
the same invisibly, and \code{passed} returns \code{TRUE} or \code{FALSE}.
}
\examples{
if (opchar_available()) {
  study <- system.file("extdata", "hybrid.yaml", package = "opchar")
  results <- check(study, methods = "zprop", stop_on_failure = FALSE)
  print(results)
  passed(results)
}
}
