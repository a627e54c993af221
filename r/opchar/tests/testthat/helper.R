skip_without_program <- function() {
  testthat::skip_if_not(opchar_available(), "the program opchar is neither in OPCHAR nor on the PATH")
}

quietly <- suppressMessages

binary_study <- function(...) {
  study <- list(
    seed = 7,
    replicates = 200,
    parameters = list(n = 60, effect = 0.3, drift = 0),
    hypotheses = list(H0 = list(effect = 0), H1 = list()),
    scenarios = list(planned = list(
      outcome = "bernoulli(0.3 + drift + effect*arm)",
      trial = list(size = "n"),
      external = data.frame(size = c(40, 60), responders = c(11, 19))
    )),
    methods = "zprop"
  )
  study[names(list(...))] <- list(...)
  study
}

claiming <- function(power) {
  binary_study(checks = list(list(hypothesis = "H1", measure = "rejection_rate", at_least = power)))
}

synthetic_trial <- function() {
  data.frame(
    study = rep(c("trial", "registry"), c(90, 100)),
    arm = rep(c(1, 0), c(60, 130)),
    outcome = rep(c(1, 0, 1, 0, 1, 0), c(33, 27, 10, 20, 31, 69))
  )
}

value_of <- function(fits, method, quantity) {
  fits$value[fits$method == method & fits$quantity == quantity]
}

# Its name has what a shell would trip over.
awkward_folder <- function() {
  name <- if (.Platform$OS.type == "unix") "it's a \"folder\" $HOME `x` ;& " else "it's a folder "
  folder <- tempfile(name)
  dir.create(folder)
  normalizePath(folder)
}

in_folder <- function(folder, code) {
  before <- setwd(folder)
  on.exit(setwd(before))
  code
}

with_variables <- function(variables, code) {
  before <- Sys.getenv(names(variables), NA, names = TRUE)
  on.exit({
    Sys.unsetenv(names(before))
    if (!all(is.na(before))) do.call(Sys.setenv, as.list(before[!is.na(before)]))
  })
  do.call(Sys.setenv, as.list(variables))
  code
}

# A shell script to stand in for the program.
fake_program <- function(...) {
  testthat::skip_on_os("windows")
  file <- file.path(awkward_folder(), "opchar")
  writeLines(c("#!/bin/sh", ...), file)
  Sys.chmod(file, "755")
  file
}

# What the code draws goes nowhere.
drawn <- function(code) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  code
}

eventually <- function(holds, seconds = 20) {
  deadline <- Sys.time() + seconds
  while (!holds() && Sys.time() < deadline) {
    Sys.sleep(0.05)
  }
  holds()
}
