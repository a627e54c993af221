\name{size}
\alias{size}
\title{Find the Size that Gives a Power}
\description{
Finds the smallest value of a parameter, such as the trial's size or the effect, that gives each method a target power.
It then measures the power and the type I error there on fresh replicates.
}
\usage{
size(study, vary, ...)
}
\arguments{
  \item{study}{the path of a study file, the name of a built-in study, or \link[=opchar-studies]{a list}.}
  \item{vary}{the name of the parameter to search over.}
  \item{\dots}{the \link[=opchar-flags]{flags for simulating}, and these:
    \describe{
      \item{\code{power}}{the power to reach, by default the study's \code{target_power}.}
      \item{\code{from}, \code{to}, \code{step}}{the range to search, and the spacing of the values to try.}
      \item{\code{max_type1}}{rules out a method whose type I error exceeds this in any setting.}
      \item{\code{accrual}, \code{follow_up}}{the patients enrolled each month, and the months from the last enrolment
        to the analysis. With these, the results include the months saved.}
    }}
}
\value{
A list of data frames, of class \code{\link{opchar_results}}. The answers are in \code{sizes}, which has a row for each
setting and method. Look at its \code{status}, because \code{size} is \code{NA} where there is no answer. The other
tables are those of \code{\link{run}}, for the power curves around the answers. The program's manual describes the
columns in \file{docs/how-to/size.md}.
}
\examples{
if (opchar_available()) {
  study <- system.file("extdata", "hybrid.yaml", package = "opchar")
  sized <- size(study, vary = "n", power = 0.8, step = 15, set = list(drift = 0),
                methods = c("zprop", "ttp"), replicates = 200)
  plot(sized, "rejection_rate")
  sized$sizes[c("method", "size", "power", "type1_error", "status")]
}
}
