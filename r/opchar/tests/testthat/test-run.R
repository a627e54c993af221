skip_without_program()

test_that("a list gives the tables that the command line writes for the same study file", {
  folder <- awkward_folder()
  writeLines(c(
    "seed: 7",
    "replicates: 200",
    "parameters: {n: 60, effect: 0.3, drift: 0}",
    "hypotheses: {H0: {effect: 0}, H1: {}}",
    "sweep: {drift: [-0.1, 0, 0.1]}",
    "scenarios:",
    "  planned:",
    "    outcome: bernoulli(0.3 + drift + effect*arm)",
    "    trial: {size: n}",
    "    external: [{size: 40, responders: 11}, {size: 60, responders: 19}]",
    "methods: [zprop, {id: ttp, screen: 0.1}]"
  ), file.path(folder, "by hand.yaml"))
  program <- opchar_program()
  in_folder(folder, system2(program, "run 'by hand.yaml' --out direct --no-report", stdout = FALSE, stderr = FALSE))

  study <- binary_study(sweep = list(drift = c(-0.1, 0, 0.1)), methods = list("zprop", list(id = "ttp", screen = 0.1)))
  results <- in_folder(folder, run(study))
  expect_setequal(list.files(folder), c("by hand.yaml", "direct"))
  expect_named(results, c("differences", "failures", "results", "summary"))
  for (name in c("differences", "results", "summary")) {
    expect_equal(results[[name]], read.csv(file.path(folder, "direct", paste0(name, ".csv"))))
  }
  expect_output(print(results), "Type I error.*Power.*Tables: \\$differences")

  marks <- drawn(plot(results))
  power <- marks[marks$quantity == "rejection_rate under H1", ]
  expect_equal(power$position, results$summary$drift)
  expect_equal(power$value, results$summary$power)
  expect_equal(power$upper - power$value, 1.959964 * results$summary$power_mcse, tolerance = 1e-6)
  expect_error(plot(results, "powr"), "choose from rejection_rate", class = "opchar_input_error")
  expect_error(plot(results, along = "n"), "here these are drift")
})

test_that("an exact run gives the binomial sum", {
  results <- run(binary_study(), exact = TRUE, set = list(n = 40))
  counts <- expand.grid(treated = 0:20, control = 0:20)
  pooled <- (counts$treated + counts$control) / 40
  z <- (counts$treated - counts$control) / 20 / sqrt(pooled * (1 - pooled) / 10)
  chance <- dbinom(counts$treated, 20, 0.6) * dbinom(counts$control, 20, 0.3)
  expect_equal(results$summary$power, sum(chance[which(z >= qnorm(0.975))]), tolerance = 1e-9)
})

test_that("odd labels and paths survive the way there and back", {
  labels <- c("NA", "1", "T", "001", "=1+1", "-x", "'@y", "it's \"so\" \\ #", "\u00e9\u00df")
  study <- binary_study(replicates = 20, methods = lapply(labels, function(label) list(id = "zprop", label = label)))
  study$scenarios <- setNames(rep(study$scenarios, length(labels)), labels)
  out <- file.path(awkward_folder(), "my run")
  results <- run(study, scenarios = labels[-2], out = out, no_report = TRUE, keep_replicates = TRUE)
  expect_identical(unique(results$summary$scenario), labels[-2])
  expect_identical(unique(results$summary$method), labels)
  expect_identical(unique(results$differences$benchmark), "NA")
  expect_identical(unique(results$replicates$method), labels)
  expect_equal(attr(results, "folder"), out)
  expect_equal(nrow(drawn(plot(results))), 2 * 8 * 9)
})

test_that("a data frame in a study equals its file, and the run can be extended", {
  folder <- awkward_folder()
  controls <- synthetic_trial()[91:190, ]
  write.csv(controls, file.path(folder, "my controls.csv"), row.names = FALSE)
  study <- binary_study(methods = "ttp")
  study$scenarios$planned$external <- list(list(data = "my controls.csv"))
  from_file <- quietly(in_folder(folder, run(study)))

  study$scenarios$planned$external <- list(list(data = controls))
  out <- file.path(folder, "run")
  quietly(run(study, replicates = 100, out = out, no_report = TRUE))
  expect_equal(quietly(run(study, out = out))$results, from_file$results)
  expect_match(readLines(file.path(out, "manifest.json")), "\"replicates_reused\" *: *200", all = FALSE)
  expect_true(file.exists(file.path(out, "report.html")))
})

test_that("designs are told apart in tables and plots", {
  designs <- list(fixed = list(), early = list(
    looks = list(list(outcomes = 30), "end"), efficacy = list(spending = "obrien-fleming")
  ))
  results <- run(binary_study(designs = designs))
  expect_equal(results$summary$design, c("fixed", "early"))
  expect_true("design_differences" %in% names(results))
  expect_setequal(drawn(plot(results, "expected_patients"))$series, c("fixed: zprop", "early: zprop"))
})

test_that("the program's errors and warnings name their cause", {
  error <- expect_error(run(binary_study(alpah = 0.05)), "^study.yaml.*alpah.*alpha", class = "opchar_input_error")
  expect_equal(error$status, 2)
  expect_warning(run(binary_study(), set = list(effect = -0.1)), "not power", class = "opchar_warning")
})
