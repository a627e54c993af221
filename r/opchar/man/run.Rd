\name{run}
\alias{run}
\title{Simulate a Study}
\description{
Simulates every scenario of a study, applies every method to the same trials, and returns their type I error, power,
bias and other measures, each with its Monte Carlo standard error.
}
\usage{
run(study, ...)
}
\arguments{
  \item{study}{the path of a study file, the name of a built-in study, or \link[=opchar-studies]{a list}.}
  \item{\dots}{\link[=opchar-flags]{flags}, such as \code{replicates = 1000} or \code{set = list(n = 100)}.}
}
\value{
A list of data frames, of class \code{\link{opchar_results}}. They have the names and the columns of the run folder's
CSV files, which the program's manual describes in \file{docs/reference/results.md}.
  \item{summary}{a row for each setting and method, with the type I error, power, bias and rMSE side by side.}
  \item{results}{a row for each setting, hypothesis, method and measure, with its \code{value} and \code{mcse}.}
  \item{differences}{each method's measures minus the benchmark's, on the same trials.}
  \item{failures}{the fits that failed or used a fallback, counted by reason.}
  \item{design_differences}{if the study has designs, each one's measures minus the benchmark design's.}
  \item{replicates}{with \code{keep_replicates = TRUE}, every fit.}
}
\seealso{\code{\link{size}}, \code{\link{calibrate}}, \code{\link{check}}, \link{opchar-conditions}}
\examples{
if (opchar_available()) {
  study <- system.file("extdata", "hybrid.yaml", package = "opchar")
  results <- run(study, replicates = 200, methods = c("zprop", "ttp"))
  plot(results)
  results$summary[c("drift", "method", "type1_error", "power")]
}
}
