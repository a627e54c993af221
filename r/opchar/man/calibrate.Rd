\name{calibrate}
\alias{calibrate}
\title{Find the Thresholds that Hold the Type I Error}
\description{
Borrowing buys part of its power with type I error. To compare methods fairly, \code{calibrate} finds for each the
threshold for its p-value at which its worst type I error over all settings is the study's alpha. It then reports the
power that is left.
}
\usage{
calibrate(study, ...)
}
\arguments{
  \item{study}{the path of a study file, the name of a built-in study, or \link[=opchar-studies]{a list}.}
  \item{\dots}{the \link[=opchar-flags]{flags for simulating}, and these:
    \describe{
      \item{\code{drift}}{the swept parameter along which to give each method's useful range.}
      \item{\code{max_type1}}{the limit on type I error within such a range, by default alpha.}
      \item{\code{on}}{\code{"estimate"} gives each setting its own cut-offs for the estimate, in place of a threshold.}
    }}
}
\value{
A list of data frames, of class \code{\link{opchar_results}}. It has the tables of \code{\link{run}}, at each method's
own alpha, and those below. The program's manual describes their columns in \file{docs/how-to/calibrate.md}.
  \item{calibration}{each method's threshold, with its worst type I error and its mean power.}
  \item{calibrated}{the type I error and power in each setting, at those thresholds.}
  \item{ranges}{if a drift is swept, the ranges over which each method beats the benchmark.}
  \item{cutoffs}{with \code{on = "estimate"}, the cut-offs and their rates, in place of the three above.}
}
\examples{
if (opchar_available()) {
  study <- system.file("extdata", "hybrid.yaml", package = "opchar")
  calibrated <- calibrate(study, methods = c("zprop", "ttp"), replicates = 400)
  plot(calibrated)
  calibrated$calibration[c("method", "threshold", "type1_error", "power")]
}
}
