\name{opchar_program}
\alias{opchar_program}
\alias{opchar_available}
\title{Find the Program}
\description{
The package needs the program opchar. It uses the launcher that the environment variable \env{OPCHAR} names, or else
the \command{opchar} on the \env{PATH}.
}
\usage{
opchar_program()

opchar_available()
}
\details{
The launcher is \file{bin/opchar} in the unpacked zip, or \file{opchar} in a checkout of the repository. To name it for
good, put a line such as \samp{OPCHAR=~/opchar-1.0.0/bin/opchar} in your \file{~/.Renviron}.

The launcher needs Java 17 or later, and reads the variables \env{JAVA_HOME} and \env{OPCHAR_JAVA_OPTS}. For example,
\code{Sys.setenv(OPCHAR_JAVA_OPTS = "-Xmx8g")} allows 8 GB of memory.
}
\value{
\code{opchar_program} returns the launcher's path, or raises an error of class \code{opchar_not_found}.
\code{opchar_available} returns \code{TRUE} or \code{FALSE}.
}
\examples{
if (opchar_available()) {
  opchar_program()
}
}
