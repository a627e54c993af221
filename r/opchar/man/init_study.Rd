\name{init_study}
\alias{init_study}
\title{Draft a Study from External Patients}
\description{
Writes a commented study file for a new trial that would borrow a file's control patients. The file is ready for
\code{\link{optimize_design}}, whose help page has an example. Read its comments first: the effect and the range of
drift are placeholders.
}
\usage{
init_study(data = character(), out, ...)
}
\arguments{
  \item{data}{the paths of patient files. Without any, the study is for summary data.}
  \item{out}{the path of the study file, which must not exist yet.}
  \item{\dots}{the flags by which \code{\link{analyze}} reads a file, and \code{direction = "less"} if lower outcomes
    are better.}
}
\value{
\code{out}, invisibly.
}
