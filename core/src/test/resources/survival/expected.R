# Writes this folder's synthetic data set, and expected.csv: what R's own functions give for it.
# Run it here with Rscript; it needs survival.
library(survival)
set.seed(6)

study <- rep(c("trial", "external"), c(70, 90))
n <- length(study)
d <- data.frame(study, arm = ifelse(study == "trial", rbinom(n, 1, 0.6), 0))
x1 <- rbinom(n, 1, 0.4)
x2 <- round(rnorm(n, 60, 9), 3)
lasts <- rweibull(n, 1.4, 12 * exp(0.4 * d$arm - 0.5 * x1 - 0.03 * (x2 - 60)))
ends <- runif(n, 2, 30)
d <- cbind(d, time = ceiling(pmin(lasts, ends)), event = as.integer(lasts <= ends), x1, x2)
write.csv(d, "tied.csv", row.names = FALSE, quote = FALSE)

rows <- list()
add <- function(method, options, values) {
  rows[[length(rows) + 1]] <<- data.frame(dataset = "tied.csv", method, options, quantity = names(values),
                                          value = signif(unname(values), 12), tolerance = 1e-7)
}
for (pool in c("false", "true")) {
  used <- d[pool == "true" | d$study == "trial", ]
  for (ties in c("efron", "breslow")) for (adjust in c("false", "true")) {
    model <- if (adjust == "true") Surv(time, event) ~ arm + x1 + x2 else Surv(time, event) ~ arm
    row <- coef(summary(coxph(model, used, ties = ties, eps = 1e-11)))["arm", ]
    add("cox", paste0("pool=", pool, ";ties=", ties, ";adjust=", adjust),
        c(estimate = row[[1]], se = row[[3]], p_value = pnorm(row[[4]])))
  }
  test <- survdiff(Surv(time, event) ~ arm, used)
  add("log-rank", paste0("sides=2;pool=", pool),
      c(observed = test$obs[2], expected = test$exp[2], p_value = pchisq(test$chisq, 1, lower.tail = FALSE)))
  curves <- survfit(Surv(time, event) ~ arm, used)
  add("kaplan-meier", paste0("times=6;pool=", pool),
      setNames(c(summary(curves)$table[, "median"], unlist(summary(curves, times = 6)[c("surv", "lower")])),
               c("median_arm0", "median_arm1", "survival_arm0_6", "survival_arm1_6", "lower_arm0_6", "lower_arm1_6")))
}
write.csv(do.call(rbind, rows), "expected.csv", row.names = FALSE, quote = FALSE)
