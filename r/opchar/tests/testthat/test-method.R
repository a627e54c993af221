plugin <- system.file("extdata", "shrink.R", package = "opchar")

test_that("in an ordinary R, a declaration returns its arguments", {
  method <- expect_invisible(opchar_method("mine", "binary", identity))
  expect_identical(method, list(
    id = "mine", outcomes = "binary", fit = identity, borrows = TRUE, options = list(), estimand = NULL,
    returns = NULL, description = NULL, timeout = 60
  ))
})

test_that("the program's register gets the same arguments by name", {
  expected <- opchar_method("mine", "time", identity, timeout = 5)
  registered <- NULL
  before <- options(opchar.register = function(...) registered <<- list(...))
  on.exit(options(before))
  opchar_method("mine", "time", identity, timeout = 5)
  expect_identical(registered, expected)
})

test_that("a plugin that loads the package gives in a run what its fit gives here", {
  skip_without_program()
  file <- file.path(awkward_folder(), "my method.R")
  writeLines(c("library(opchar)", readLines(plugin)), file)
  study <- binary_study(replicates = 10, methods = list(list(id = "shrink", caution = 2)))
  fits <- quietly(run(study, plugin = file, keep_replicates = TRUE, threads = 1))$replicates

  fit <- source(file, local = TRUE)$value$fit
  patients <- quietly(generate(study, replicates = 10, plugin = file))
  here <- vapply(split(patients[-1], patients$replicate), function(data) fit(data, list(caution = 2))$estimate, 0)
  expect_equal(fits$estimate[fits$hypothesis == "H1"], unname(here), tolerance = 1e-10)
})
