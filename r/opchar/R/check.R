# A study's checks as a gate, in a script or in a test.

check <- function(study, ..., stop_on_failure = TRUE) {
  results <- simulate_study("check", study, collect_flags(...))
  if (stop_on_failure && !passed(results)) {
    raise("opchar_check_failed", failure_report(results), status = 1L, results = results)
  }
  results
}

passed <- function(results) {
  if (!inherits(results, "opchar_check")) {
    refuse("results: expected what check() returns")
  }
  attr(results, "status") == 0
}

expect_checks_pass <- function(study, ...) {
  results <- check(study, ..., stop_on_failure = FALSE)
  testthat::expect(passed(results), failure_report(results))
  invisible(results)
}

failure_report <- function(results) {
  paste(c("the checks did not all pass", attr(results, "text")), collapse = "\n")
}
