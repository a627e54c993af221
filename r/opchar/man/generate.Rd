\name{generate}
\alias{generate}
\title{Draw a Study's Patients}
\description{
Returns the synthetic patients that a run sees in one replicate, or in many. Use it to check that a scenario makes the
patients you intend, to look into an odd fit, or to try a method of your own.
}
\usage{
generate(study, ..., categorical = character())
}
\arguments{
  \item{study}{the path of a study file, the name of a built-in study, or \link[=opchar-studies]{a list}.}
  \item{\dots}{\link[=opchar-flags]{flags}:
    \describe{
      \item{\code{scenario}}{needed if the study has several.}
      \item{\code{hypothesis}}{\code{"H0"}, or by default \code{"H1"}.}
      \item{\code{replicate}}{which data set, counted from 1.}
      \item{\code{replicates}}{how many data sets. One call for many is far quicker than a call for each.}
      \item{\code{design}, \code{look}}{whose data to return, by default the first design's last look.}
      \item{\code{seed}, \code{set}, \code{plugin}}{as for \code{\link{run}}.}
    }}
  \item{categorical}{covariates to make factors although their labels are plain numbers. The program's output does not
    tell these from measurements, as with the site numbers of a resampled file.}
}
\details{
A message gives the true effect. The program prints numbers with all their digits, but \R reads about one in ten
thousand of them a last bit off.
}
\value{
A data frame with a row for each patient. Its columns are \code{study}, \code{arm}, then \code{outcome} or \code{time}
and \code{event}, and then the covariates. With \code{replicates}, a column \code{replicate} comes first.

\code{study} is a factor whose first level is \code{"trial"}. A categorical covariate is a factor of the categories
that occur.
}
\examples{
if (opchar_available()) {
  patients <- generate("comparison", scenario = "s6", hypothesis = "H0", replicate = 17)
  xtabs(~ study + arm, patients)
}
}
