\name{optimize_design}
\alias{optimize_design}
\title{Find the Cheapest Trial that Keeps its Limits}
\description{
For each method and design, finds the cheapest choice that has the power, and keeps the type I error under a ceiling
however the controls drift. The study's \code{optimize} key states the choices and the limits. This is the program's
command \code{optimize}, under a name that does not hide \code{stats::optimize}.
}
\usage{
optimize_design(study, ...)
}
\arguments{
  \item{study}{the path of a study file, the name of a built-in study, or \link[=opchar-studies]{a list}.}
  \item{\dots}{the \link[=opchar-flags]{flags for simulating}, and \code{power} and \code{max_type1}, which replace
    the study's limits.}
}
\value{
A list of data frames, of class \code{\link{opchar_results}}. The answers are in \code{optimum}, which has a row for
each method. Look at its \code{status}: an infeasible row shows the choice that came nearest. \code{frontier} has the
cheapest choice at each of several ceilings. The program's manual describes the columns in
\file{docs/how-to/optimize.md}.
}
\examples{
if (opchar_available()) {
  study <- init_study(out = tempfile(fileext = ".yaml"))
  best <- optimize_design(study, methods = "zprop", replicates = 400)
  best$optimum[c("method", "status", "n", "power", "type1_error")]
}
}
