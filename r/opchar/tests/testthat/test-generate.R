skip_without_program()

test_that("generate gives the data sets of the run", {
  study <- binary_study(replicates = 5)
  many <- quietly(generate(study, replicates = 5))
  expect_named(many, c("replicate", "study", "arm", "outcome"))
  trial <- many[many$study == "trial", ]
  rates <- tapply(trial$outcome, trial[c("replicate", "arm")], mean)
  fits <- run(study, keep_replicates = TRUE)$replicates
  expect_equal(unname(rates[, "1"] - rates[, "0"]), fits$estimate[fits$hypothesis == "H1"])
  expect_equal(quietly(generate(study, replicate = 3)), many[many$replicate == 3, -1], ignore_attr = "row.names")
})

test_that("categories are factors in the program's order, and parameters keep all their digits", {
  study <- list(parameters = list(p = 0.1 + 0.2), scenarios = list(only = list(
    covariates = list(site = paste0("quota(", toString(rep(1, 11)), ")"), exact = "p", age = "normal(50, 10)"),
    missing = list(age = 0.5),
    outcome = "normal(arm, 1)",
    trial = list(size = 44),
    external = list(list(size = 11, name = "001"))
  )))
  patients <- quietly(generate(study))
  expect_equal(levels(patients$study), c("trial", "001"))
  expect_equal(levels(patients$site), paste0("c", 1:11))
  expect_identical(unique(patients$exact), 0.1 + 0.2)
  expect_true(is.double(patients$age) && anyNA(patients$age))
})

test_that("a resampled data frame keeps its labels", {
  source <- data.frame(outcome = rep(0:1, 15), code = c("001", "002", "010"), sign = c("+", "-"), site = factor(1:5))
  study <- list(scenarios = list(drawn = list(
    resample = list(data = source, covariates = c("code", "sign", "site")),
    trial = list(from = list(rank = 1), size = 30)
  )))
  patients <- suppressWarnings(quietly(generate(study, categorical = "site")))
  for (name in c("code", "sign", "site")) {
    expect_equal(c(table(patients[[name]])), c(table(source[[name]]))[levels(patients[[name]])])
    expect_setequal(levels(patients[[name]]), as.character(source[[name]]))
  }
})
