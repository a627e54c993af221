# Shrinks the control rate towards the external one, the less the more the two disagree.
opchar_method(
  id = "shrink",
  outcomes = "binary",
  estimand = "risk_difference",
  description = "shrinks the control rate towards the external one",
  options = list(caution = 1),
  fit = function(data, options) {
    in_trial <- data$study == "trial"
    treated <- data$outcome[in_trial & data$arm == 1]
    control <- data$outcome[in_trial & data$arm == 0]
    external <- data$outcome[!in_trial]
    variance <- function(outcomes) var(outcomes) / length(outcomes)

    # With a caution of 1, this weight would minimise the mean squared error if the gap were the true bias.
    gap <- mean(external) - mean(control)
    weight <- variance(control) / (variance(control) + variance(external) + options$caution * gap^2)

    list(
      estimate = mean(treated) - (mean(control) + weight * gap),
      se = sqrt(variance(treated) + (1 - weight) * variance(control)),
      external_weight = weight
    )
  }
)
