# A copy of the built-in Z test of two proportions.
opchar_method(
  id = "r-zprop", outcomes = "binary", borrows = FALSE, estimand = "risk_difference",
  fit = function(data, options) {
    in_trial <- data$study == "trial"
    treated <- data$outcome[in_trial & data$arm == 1]
    controls <- data$outcome[in_trial & data$arm == 0]
    sizes <- c(length(treated), length(controls))
    rates <- c(mean(treated), mean(controls))
    pooled <- mean(c(treated, controls))
    spread <- sqrt(pooled * (1 - pooled) * sum(1 / sizes))
    z <- if (spread > 0) (rates[1] - rates[2]) / spread else 0
    added <- all(rates %in% 0:1)
    shrunk <- (rates * sizes + added) / (sizes + 2 * added)
    list(
      estimate = rates[1] - rates[2], se = sqrt(sum(shrunk * (1 - shrunk) / (sizes + 2 * added))),
      statistic = z, p_value = pnorm(z, lower.tail = FALSE)
    )
  }
)
