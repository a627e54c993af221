skip_without_program()

test_that("the Z test is prop.test's, from a data frame, a list or a file", {
  trial <- synthetic_trial()
  fits <- quietly(analyze(trial, methods = c("zprop", "ttp"), option = list(ttp = list(screen = 0.1))))
  expect_named(fits, c("method", "quantity", "value"))
  p_value <- function(...) prop.test(..., alternative = "greater", correct = FALSE)$p.value
  expect_equal(value_of(fits, "zprop", "p_value"), p_value(c(33, 10), c(60, 30)), tolerance = 1e-10)
  expect_equal(value_of(fits, "ttp", "estimate"), 33 / 60 - 41 / 130, tolerance = 1e-8)

  studies <- setNames(split(trial[-1], trial$study), c("it's \"old\"", "new one"))
  expect_equal(quietly(analyze(studies, methods = c("zprop", "ttp"), option = "ttp.screen=0.1")), fits)

  file <- file.path(awkward_folder(), "my trial.csv")
  write.csv(transform(trial, arm = ifelse(arm == 1, "Drug A", "Usual")), file, row.names = FALSE)
  mapped <- quietly(analyze(file, arm = list(arm = "Drug A"), methods = "zprop", covariates = character()))
  expect_equal(mapped, fits[fits$method == "zprop", ])
})

test_that("factors, logicals, missing values and odd labels mean what they do to glm", {
  trial <- synthetic_trial()[1:90, ]
  trial$outcome <- trial$outcome == 1
  trial$arm <- trial$arm == 1
  trial$site <- factor(rep_len(c(1, 2, 10, 2), 90))
  trial$region <- rep_len(c("NA", "=EU", "a, \"b\"", "\u00e9", "NA"), 90)
  trial$age <- replace(50 + 10 * sin(1:90), c(3, 70), NA)
  trial$patient_id <- sprintf("%03d", 1:90)
  said <- capture_messages(fits <- analyze(trial, methods = "glm"))
  expect_match(said, "NA is kept as a label", all = FALSE)

  model <- glm(outcome ~ arm + site + region + age, binomial, trial, control = list(epsilon = 1e-14))
  expect_equal(value_of(fits, "glm", "statistic"), coef(summary(model))["armTRUE", "z value"], tolerance = 1e-6)
})

test_that("the last digits of an outcome arrive", {
  # Fifteen digits would make all these outcomes 1.
  trial <- data.frame(arm = rep(1:0, each = 4), outcome = 1 + c(4, 8, 12, 16, 0, 4, 0, 4) * 2^-52)
  fits <- quietly(analyze(trial, methods = "t1", continuous = TRUE))
  expect_equal(value_of(fits, "t1", "estimate") * 2^52, 8)
})

test_that("what is not a table of patients is refused", {
  expect_error(analyze(matrix(1, 2, 2)), "data: expected", class = "opchar_input_error")
  expect_error(analyze(synthetic_trial()[0, ]), "no patients")
  expect_error(analyze(data.frame(arm = 1:2, outcome = I(list(1, 2)))), "column outcome")
  expect_error(analyze(synthetic_trial()[1:2]), "^trial.csv.*outcome", class = "opchar_input_error")
})
