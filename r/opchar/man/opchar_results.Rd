\name{opchar_results}
\alias{opchar_results}
\alias{print.opchar_results}
\alias{plot.opchar_results}
\alias{plot.opchar_size}
\alias{plot.opchar_optimize}
\alias{plot.opchar_calibrate}
\alias{plot.opchar_check}
\title{Print and Plot Results}
\description{
\code{\link{run}}, \code{\link{size}}, \code{\link{calibrate}}, \code{\link{optimize_design}} and \code{\link{check}}
return a list of data frames.
Printing it shows the command's own tables and remarks. Plotting it shows each method's values, with their Monte Carlo
error.
}
\usage{
\method{print}{opchar_results}(x, ...)

\method{plot}{opchar_results}(x, measure = "rejection_rate", along = NULL, ...)

\method{plot}{opchar_size}(x, measure = NULL, along = NULL, ...)

\method{plot}{opchar_optimize}(x, measure = NULL, along = NULL, ...)

\method{plot}{opchar_calibrate}(x, measure = NULL, along = NULL, ...)

\method{plot}{opchar_check}(x, measure = NULL, along = NULL, ...)
}
\arguments{
  \item{x}{the results of a command.}
  \item{measure}{one or more values of \code{x$results$measure}, such as \code{"bias"} or \code{"coverage"}. With
    \code{NULL}, the plot shows the command's own answer: the sizes, the frontier, the calibrated rates, or the checked values.}
  \item{along}{the swept parameter for the horizontal axis. The default is the one with the most values, or the varied
    one for a \code{measure} of \code{size}.}
  \item{\dots}{for \code{plot}, \code{col} and \code{pch} with a value for each method, and settings for
    \code{\link[graphics]{par}}, such as \code{cex}.}
}
\details{
In the data frames, labels are text even if they look like \code{NA} or \code{001}, and an empty cell is \code{NA}.
Numbers have 12 significant digits. \code{attr(x, "folder")} is the run folder, which also holds the manifest and any
report.

A plot has a curve for each method along a swept parameter, and a panel for each scenario and each value of the other
parameters. A page holds six panels. Without a sweep, there is a row of dots for each scenario.

A bar reaches 1.96 Monte Carlo standard errors to each side, and for a size it is the search's 95\% interval. A dashed
line marks a method's alpha, a bias of 0, or a check's bound. A method without a value, such as one that reached no
size, is left out.
}
\value{
\code{print} returns \code{x}, and \code{plot} a data frame of the points that it drew, both invisibly.
}
\examples{
if (opchar_available()) {
  results <- run("comparison", replicates = 100, methods = c("zprop", "ttp"))
  plot(results)
  plot(results, c("bias", "rmse"), col = c("grey40", "firebrick"))
}
}
