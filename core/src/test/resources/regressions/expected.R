# Writes this folder's synthetic data sets, and expected.csv: what R's own functions give for them.
# Run it here with Rscript; it needs blme and sandwich.
suppressMessages(library(blme))
suppressMessages(library(sandwich))
set.seed(5)

synthetic <- function(sizes, offsets, binary = FALSE) {
  study <- rep(c("trial", paste0("external", seq_along(sizes[-1]))), sizes)
  n <- length(study)
  arm <- ifelse(study == "trial", rbinom(n, 1, 0.6), 0)
  x1 <- rbinom(n, 1, ifelse(study == "trial", 0.5, 0.35))
  x2 <- round(rnorm(n, ifelse(study == "trial", 60, 63), 9), 3)
  mean <- rep(offsets, sizes) + 0.6 * x1 - 0.04 * (x2 - 60) + arm * (0.3 + 0.3 * x1)
  data.frame(study, arm, outcome = if (binary) rbinom(n, 1, plogis(mean)) else round(rnorm(n, mean, 1.3), 3), x1, x2)
}
sets <- list(
  alike.csv = synthetic(c(80, 120, 60, 90), c(0, 0, 0.05, 0)),
  unlike.csv = synthetic(c(45, 200, 12, 70, 30), c(0, 1.5, -0.2, 0.1, -2)),
  single.csv = synthetic(c(60, 150), c(0, 0.3)),
  binary.csv = synthetic(c(120, 100, 150), c(-0.3, 0, -0.6), binary = TRUE))

rows <- list()
for (name in names(sets)) { # nolint: cyclocomp_linter. It is a list of cases.
  d <- sets[[name]]
  write.csv(d, name, row.names = FALSE, quote = FALSE)
  d$own <- d$study == "trial"
  trial <- d[d$own, ]
  add <- function(method, options, values, tolerance = 1e-8) {
    rows[[length(rows) + 1]] <<- data.frame(dataset = name, method, options, quantity = names(values),
                                            value = signif(unname(values), 12), tolerance)
  }
  wald <- function(estimate, se, df = Inf, margin = 0, sign = 1) {
    estimate <- unname(estimate)
    half <- qt(0.975, df) * se
    c(estimate = estimate, se = se, lower = estimate - half, upper = estimate + half,
      p_value = pt((sign * estimate + margin) / se, df, lower.tail = FALSE))
  }
  of_lm <- function(fit, ...) wald(coef(fit)["arm"], sqrt(vcov(fit)["arm", "arm"]), fit$df.residual, ...)
  odds <- exp(predict(glm(own ~ x1 + x2, binomial, d, control = list(epsilon = 1e-13))))

  if (name != "binary.csv") {
    add("lm", "", of_lm(lm(outcome ~ arm + x1 + x2, trial)))
    add("lm", "direction=less;margin=1", of_lm(lm(outcome ~ arm + x1 + x2, trial), margin = 1, sign = -1))
    add("fe", "", of_lm(lm(outcome ~ arm + x1 + x2 + study, d)))
    for (screen in c(0, 0.2)) {
      controls <- trial$outcome[trial$arm == 0]
      external <- split(d$outcome[!d$own], d$study[!d$own])
      pooled <- unlist(Filter(function(y) t.test(y, controls)$p.value >= screen, external))
      test <- t.test(trial$outcome[trial$arm == 1], c(controls, pooled))
      add("ttp", paste0("screen=", screen),
          c(wald(-diff(test$estimate), test$stderr, unname(test$parameter)), n_borrowed = length(pooled)))
    }
    for (multiplier in c(1, 0.4)) {
      weight <- ifelse(d$own, 1, multiplier * odds)
      fit <- lm(outcome ~ arm + x1 + x2, d, weights = weight)
      add("psw", paste0("weight_multiplier=", multiplier),
          c(wald(coef(fit)["arm"], sqrt(vcovHC(fit, "HC0")["arm", "arm"])), weight_sum = sum(weight[!d$own])), 1e-6)
    }
    for (penalty in list(c(2, 0.01), c(2.5, 1))) {
      fit <- eval(bquote(blmer(outcome ~ arm + x1 + x2 + (1 | study), d, REML = FALSE,
                               cov.prior = gamma(shape = .(penalty[1]), rate = .(penalty[2])),
                               control = lmerControl("bobyqa", optCtrl = list(rhoend = 1e-10)))))
      add("re", sprintf("penalty_shape=%g;penalty_rate=%g", penalty[1], penalty[2]),
          c(wald(fixef(fit)["arm"], sqrt(vcov(fit)["arm", "arm"])), sigma = sqrt(VarCorr(fit)$study[1])), 1e-5)
    }
  }

  for (pools in c(FALSE, TRUE)) {
    used <- if (pools) d else trial
    id <- if (pools) "test_c" else "test_b"
    if (name == "binary.csv") {
      pearson <- function(part, correct) unname(chisq.test(table(part$arm, part$outcome), correct = correct)$statistic)
      chi <- function(statistic, df) c(statistic = statistic, p_value = pchisq(statistic, df, lower.tail = FALSE))
      add(id, "sides=2;correction=true", chi(pearson(used, TRUE), 1))
      add(id, "sides=2;modifiers=x1", chi(sum(sapply(split(used, used$x1), pearson, FALSE)), 2))
      drop <- deviance(glm(outcome ~ x1 + x2, binomial, used)) - deviance(glm(outcome ~ x1 * arm + x2, binomial, used))
      add(if (pools) "lrt_ed" else "lrt", "sides=2;modifiers=x1", chi(drop, 2), 1e-6)
    } else {
      table <- anova(lm(outcome ~ x1 + x2, used), lm(outcome ~ x1 * arm + x2, used))
      add(id, "sides=2;modifiers=x1", c(statistic = table$F[2], p_value = table$`Pr(>F)`[2]))
      add(id, "sides=2;modifiers=x1;sigma=1.3",
          c(p_value = pchisq(table$`Sum of Sq`[2] / 1.3^2, 2, lower.tail = FALSE)))
    }
  }

  fit <- lm(outcome ~ arm, d, weights = ifelse(d$own, 1, odds * sum(!d$own) / sum(d$own)))
  add("ipw", "", wald(coef(fit)["arm"], sqrt(vcovHC(fit, "HC3")["arm", "arm"])), 1e-6)

  score <- fitted(glm(arm ~ x1 + x2, binomial, d, control = list(epsilon = 1e-13)))
  treated <- which(d$arm == 1)[order(-score[d$arm == 1])]
  partners <- integer()
  for (patient in treated) {
    unused <- setdiff(which(d$arm == 0), partners)
    partners <- c(partners, unused[which.min(abs(score[unused] - score[patient]))])
  }
  pairs <- transform(d[c(treated, partners), ], x1 = x1 - mean(d$x1[treated]), x2 = x2 - mean(d$x2[treated]))
  fit <- lm(outcome ~ arm * (x1 + x2), pairs)
  add("matching", "", wald(coef(fit)["arm"], sqrt(vcovCL(fit, rep(seq_along(treated), 2), "HC1")["arm", "arm"])))
}
write.csv(do.call(rbind, rows), "expected.csv", row.names = FALSE, quote = FALSE)
