\name{analyze}
\alias{analyze}
\title{Apply Methods to One Trial}
\description{
Applies methods to a trial and its external controls, with the same code that a simulation uses.
}
\usage{
analyze(data, ...)
}
\arguments{
  \item{data}{a data frame with a row for each patient; or a named list of data frames, one for each study; or the paths
    of patient files, which may be text, Excel or SAS files.}
  \item{\dots}{\link[=opchar-flags]{flags}, such as these:
    \describe{
      \item{\code{methods}, \code{option}, \code{plugin}}{the methods, their options, and files with methods of your
        own. By default all that suit the data run.}
      \item{\code{alpha}, \code{sides}, \code{direction}, \code{margin}, \code{confidence}}{the question. By default the
        test is one-sided at 0.025, and greater outcomes are better.}
      \item{\code{study}, \code{arm}, \code{outcome}, \code{time}, \code{event}}{the columns, if they have other names
        or codes, as in \code{arm = list(TRTP = "Drug")}.}
      \item{\code{covariates}}{by default all other columns but identifiers, and none once you name a column above.}
      \item{\code{seed}}{for methods that draw random numbers, by default 1.}
      \item{\code{out}}{a folder to which the numbers, figures and a report are also written.}
    }}
}
\details{
The data need the columns \code{study}, \code{arm} (1 for experimental, 0 for control), and either \code{outcome} or
\code{time} and \code{event}. The trial is the study called \code{trial}, or else the only one with treated patients.
The program's manual has the rules in \file{docs/reference/patient-files.md}.

A data frame reaches the program in this way:
\itemize{
  \item Numbers keep all their digits. Logicals become 1 and 0, and dates a number of days.
  \item A covariate that is a factor or text is categorical, even if its labels are numbers. The order of a factor's
    levels is not kept.
  \item \code{NA} and empty text are missing. A label such as \code{"NA"} or \code{"N/A"}, which in a file would be
    missing, stays a label and gains single quotes. A message says so, and \code{missing_values = "N/A"} makes it
    missing.
  \item Spaces around a label are dropped. Two labels that differ only in letter case or spacing are an error.
  \item Messages call a single data frame \file{trial.csv}, and count its header as the first row.
}

The account of the patients who were used and left out arrives as messages. Read any warnings before the results.
}
\value{
A data frame with the columns \code{method}, \code{quantity} and \code{value}, to 12 significant digits. The common
quantities are \code{estimate}, \code{se}, \code{lower}, \code{upper}, \code{statistic}, \code{p_value} and
\code{reject}, and a method may add its own. A fit that failed has only the quantity \code{failed}.
}
\examples{
synthetic <- data.frame(
  study = rep(c("trial", "registry"), c(90, 100)),
  arm = rep(c(1, 0), c(60, 130)),
  outcome = rep(c(1, 0, 1, 0, 1, 0), c(33, 27, 10, 20, 31, 69))
)
if (opchar_available()) {
  fits <- analyze(synthetic, methods = c("zprop", "power-prior"),
                  option = list(`power-prior` = list(a0 = 0.5)))
  subset(fits, quantity \%in\% c("estimate", "p_value"))
}
}
