\name{opchar-conditions}
\alias{opchar-conditions}
\title{Errors, Warnings, Messages and Interrupts}
\description{
The program's errors, warnings and notes become \R's errors, warnings and messages. Each has a class by which you can
catch it.
}
\details{
\describe{
  \item{\code{opchar_not_found}}{The program \link[=opchar_program]{was not found}.}
  \item{\code{opchar_input_error}}{The study, the data or an argument is at fault. The message names the place and the
    cause. It spells an argument as its \link[=opchar-flags]{flag}, such as \samp{--max-type1}.}
  \item{\code{opchar_check_failed}}{\code{\link{check}} did not pass. The element \code{results} has the tables.}
  \item{\code{opchar_program_error}}{Something else went wrong, such as a full disk.}
  \item{\code{opchar_warning}}{A warning. Read it before you use the results.}
  \item{\code{opchar_note}}{A message that says what the program assumed, or which patients it used.}
  \item{\code{opchar_progress}}{A message on progress. These appear only in an interactive \R, unless you set
    \code{options(opchar.progress = TRUE)} or \code{FALSE}.}
}

The four errors also have the class \code{opchar_error}, and the two messages the class \code{opchar_message}. An error
that came from the program has its exit code in the element \code{status}.
}
\section{Interrupting}{
If you interrupt \R, the program stores its finished replicates and stops. It does the same if \R is killed, or if a
handler such as \code{tryCatch(warning = )} leaves the call. If you gave \code{out}, the same call resumes the run.

On Windows, which is untested, messages arrive only at the end, and an interrupt may not reach the program.
}
\examples{
tryCatch(
  run("comparison", methods = "zprp"),
  opchar_error = conditionMessage
)
}
