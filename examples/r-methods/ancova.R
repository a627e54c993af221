# Linear regression on the trial alone, with a one-sided t test.
opchar_method(
  id = "my-ancova", outcomes = "continuous", borrows = FALSE,
  options = list(trim = 0),
  fit = function(data, options) {
    model <- lm(outcome ~ ., data[data$study == "trial", names(data) != "study"])
    row <- summary(model)$coefficients["arm", ]
    list(estimate = row[[1]], se = row[[2]], p_value = pt(row[[3]], model$df.residual, lower.tail = FALSE))
  }
)
