skip_without_program()

test_that("size is near the formula's", {
  sized <- size(binary_study(replicates = 1000), "n", power = 0.8, step = 4, max_type1 = 0.08)
  # The formula gives 84, and the search's Monte Carlo error is about 3 patients.
  expect_equal(sized$sizes$size, 2 * power.prop.test(p1 = 0.3, p2 = 0.6, power = 0.8)$n, tolerance = 0.15)
  expect_equal(sized$sizes$status, "reached")
  expect_equal(drawn(plot(sized))$upper, sized$sizes$size_upper)
  expect_equal(unique(drawn(plot(sized, "rejection_rate"))$along), "n")
  expect_error(size(binary_study()), "vary: ", class = "opchar_input_error")
})

test_that("calibrate tightens the threshold of a method that drift misleads", {
  study <- binary_study(replicates = 400, sweep = list(drift = c(0, 0.15)), methods = c("zprop", "ttp"))
  calibrated <- calibrate(study)
  stored <- read.csv(file.path(attr(calibrated, "folder"), "calibration.csv"))
  expect_equal(calibrated$calibration, stored)
  expect_lt(stored$threshold[stored$method == "ttp"], 0.0125)
  expect_equal(drawn(plot(calibrated))$value, c(calibrated$calibrated$type1_error, calibrated$calibrated$power))

  cut <- calibrate(study, on = "estimate")
  expect_equal(drawn(plot(cut))$value, c(cut$cutoffs$type1_error, cut$cutoffs$power))
})

test_that("a true claim passes", {
  results <- expect_checks_pass(claiming(0.5), exact = TRUE)
  expect_true(passed(results))
  expect_equal(drawn(plot(results))$reference, 0.5)
})

test_that("a false claim stops a script, and fails a test", {
  error <- expect_error(check(claiming(0.95)), "at least 0.95", class = "opchar_check_failed")
  expect_false(passed(error$results))
  expect_equal(error$results$checks$verdict, "fail")
  expect_failure(expect_checks_pass(claiming(0.95)), "did not all pass")
})

test_that("a drafted study gives a design, and its frontier can be plotted", {
  study <- init_study(out = tempfile(fileext = ".yaml"))
  best <- optimize_design(study, methods = "zprop", exact = TRUE, max_type1 = 0.03)

  expect_identical(best$optimum$status, "reached")
  expect_equal(best$optimum$n, 207)
  expect_true(0.03 %in% best$frontier$max_type1)
  expect_equal(drawn(plot(best))$value, best$frontier$trial_patients)
  expect_error(init_study(out = study), "exists already")
})
