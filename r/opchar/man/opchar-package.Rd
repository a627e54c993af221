\name{opchar-package}
\alias{opchar-package}
\alias{opchar}
\docType{package}
\title{Simulate Clinical Trials that Borrow External Controls}
\description{
What would borrowing external controls do to your trial? The program opchar simulates each candidate design and
method, and reports its type I error, power, bias and root mean squared error, with Monte Carlo error. This package
calls the program, and gives you the results as data frames.
}
\details{
\tabular{ll}{
  \code{\link{run}} \tab simulates a study\cr
  \code{\link{init_study}} \tab drafts a study from a file of external patients\cr
  \code{\link{optimize_design}} \tab finds the cheapest trial that keeps its limits\cr
  \code{\link{size}} \tab finds the size that gives each method a target power\cr
  \code{\link{calibrate}} \tab finds the thresholds that hold the type I error\cr
  \code{\link{check}} \tab tests a study's claims\cr
  \code{\link{analyze}} \tab applies methods to a real trial\cr
  \code{\link{generate}} \tab draws the patients of a study\cr
  \code{\link{opchar_method}} \tab declares a method that you wrote in R
}

The program is installed separately, and \code{\link{opchar_program}} says how it is found. All commands take a
\link[=opchar-studies]{study} and \link[=opchar-flags]{flags} in the same way, and raise the same
\link[=opchar-conditions]{conditions}. The program's own manual, in its folder \file{docs}, describes the study files,
the methods and the results.
}
\keyword{package}
