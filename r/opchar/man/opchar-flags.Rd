\name{opchar-flags}
\alias{opchar-flags}
\title{Flags as Arguments}
\description{
Every flag of the program is an argument of the same name, with underscores for hyphens. The program's manual lists the
flags in \file{docs/reference/commands.md}, and so does a command such as \samp{opchar size --help}.
}
\details{
\tabular{ll}{
  \strong{In R} \tab \strong{On the command line}\cr
  \code{max_type1 = 0.08} \tab \samp{--max-type1 0.08}\cr
  \code{exact = TRUE} \tab \samp{--exact}\cr
  \code{exact = FALSE} or \code{seed = NULL} \tab nothing\cr
  \code{methods = c("zprop", "ttp")} \tab \samp{--methods zprop,ttp}\cr
  \code{covariates = character()} \tab \samp{--covariates ''}\cr
  \code{set = list(n = 100, drift = 0)} \tab \samp{--set n=100 --set drift=0}\cr
  \code{option = list(ttp = list(screen = 0.1))} \tab \samp{--option ttp.screen=0.1}\cr
  \code{outcome = list(response = c("CR", "PR"))} \tab \samp{--outcome 'response=CR|PR'}\cr
  \code{plugin = "mine.R"} \tab \samp{--plugin mine.R}
}

You may also give a value as the command line has it, as in \code{set = "n=100"}. Paths are relative to the working
directory. Put a seed of more than 15 digits in quotes, because \R would round it. There is no argument \code{format},
as the results are always data frames.

The program reads a comma or a bar as the end of an item. So a label that holds one cannot be selected with
\code{methods} or \code{scenarios}.
}
\section{Flags for simulating}{
\code{\link{run}}, \code{\link{size}}, \code{\link{calibrate}}, \code{\link{optimize_design}} and \code{\link{check}}
take these:
\describe{
  \item{\code{replicates}, \code{seed}}{Replace the study's values.}
  \item{\code{scenarios}, \code{designs}, \code{methods}}{Run only these. You may also give the id of a method that the
    study does not list.}
  \item{\code{set}}{Sets parameters, or pins swept ones.}
  \item{\code{plugin}}{Files with \link[=opchar_method]{methods of your own}.}
  \item{\code{precision}}{Runs until no rejection rate has a larger Monte Carlo standard error.}
  \item{\code{exact}}{Sums over all outcomes in place of simulating. Only \code{run} and \code{check} take it.}
  \item{\code{threads}}{By default one for each core. It never changes a result.}
  \item{\code{out}}{The folder for the results. Repeating the call resumes an interrupted run there. The default is a
    new temporary folder, which goes when \R ends.}
  \item{\code{force}}{Writes into \code{out} even if other results would be lost.}
  \item{\code{no_report}}{Skips \file{report.html} and its figures. It is \code{TRUE} by default unless you give
    \code{out}.}
  \item{\code{keep_replicates}}{Also returns every replicate's fits, as the table \code{replicates}. \code{size} and
    \code{calibrate} refuse it.}
}
}
