\name{opchar_method}
\alias{opchar_method}
\title{Declare a Method of Your Own}
\description{
Put a call of \code{opchar_method} in an \R file, and give that file to a command as \code{plugin}. Your method then
runs beside the built-in ones, on the same trials. In an ordinary \R the call only returns its arguments, so you can
\code{\link{source}} the file and try \code{fit} on data from \code{\link{generate}}.
}
\usage{
opchar_method(id, outcomes, fit, borrows = TRUE, options = list(),
              estimand = NULL, returns = NULL, description = NULL, timeout = 60)
}
\arguments{
  \item{id}{the name by which a study, or the flag \code{methods}, asks for the method.}
  \item{outcomes}{the kinds of outcome that it takes, among \code{"binary"}, \code{"continuous"} and \code{"time"}.}
  \item{fit}{a \code{function(data, options)} that analyses one data set.}
  \item{borrows}{whether the method uses the external patients.}
  \item{options}{a named list of the method's own options, with their defaults.}
  \item{estimand}{optionally, what the method estimates.}
  \item{returns}{optionally, the names of all that \code{fit} may return.}
  \item{description}{optionally, what the method does, in a few words.}
  \item{timeout}{the seconds that one fit may take.}
}
\details{
The \code{data} that \code{fit} gets have the columns of \code{\link{generate}}, with factors for categories.
\code{study} is a factor whose first level is always \code{"trial"}. Its \code{options} are the method's own, and
\code{alpha}, \code{sides}, \code{direction}, \code{margin} and \code{confidence}.

\code{fit} returns a named list with any of \code{estimate}, \code{se}, \code{lower}, \code{upper}, \code{statistic} and
\code{p_value}, and numbers of its own. Given an estimate and its standard error, the program fills in the rest by
Wald's rule. An error in \code{fit} counts as a failed fit.

The program runs the file in other \R processes, so \code{fit} cannot see your workspace: define or load in the file all
that it needs. Those processes use your \R and your library paths, unless the environment variable
\env{OPCHAR_RSCRIPT} names another \command{Rscript}. The program's manual has the full rules in
\file{docs/how-to/r-methods.md}.
}
\value{
The arguments as a list, invisibly. While the program reads the file, they go to the function in
\code{getOption("opchar.register")} instead.
}
\seealso{\code{vignette("own-method", package = "opchar")}}
\examples{
plugin <- system.file("extdata", "shrink.R", package = "opchar")
writeLines(readLines(plugin))
shrink <- source(plugin)$value

if (opchar_available()) {
  study <- system.file("extdata", "hybrid.yaml", package = "opchar")
  str(shrink$fit(generate(study), shrink$options))
}
}
