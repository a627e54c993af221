# Prints survival.csv: Cox fits and curves from R's survival package, and from glm for the odds.
# Run it from the project's root.
library(survival)

odds <- function(d, covariates, kind) {
  external <- d$study != "trial"
  fitted <- exp(predict(glm(reformulate(covariates, "I(!external)"), binomial, d, control = list(epsilon = 1e-14))))
  o <- fitted[external]
  replace(rep(1, nrow(d)), external, switch(kind, none = 1, odds = o, "scaled-odds" = o * sum(o) / sum(o^2)))
}

cox <- function(d, terms, w = rep(1, nrow(d)), robust = FALSE, ties = "efron") {
  fit <- coxph(reformulate(c("arm", terms), "Surv(time, event)"), d, weights = w, robust = robust, ties = ties,
               control = coxph.control(eps = 1e-11, timefix = FALSE))
  c(estimate = coef(fit)[["arm"]], se = sqrt(vcov(fit)["arm", "arm"]))
}

curves <- function(d, w, horizon, area) {
  arms <- sapply(1:0, function(arm) {
    own <- d[d$arm == arm, ]
    own$w <- w[d$arm == arm]
    fit <- survfit(Surv(time, event) ~ 1, own, weights = w, id = seq_len(nrow(own)), robust = TRUE, influence = TRUE)
    steps <- which(fit$time <= horizon)
    widths <- diff(c(fit$time[steps], horizon))
    lever <- if (area) widths else as.numeric(steps == max(steps))
    stopifnot(all.equal(sqrt(colSums(fit$influence.surv^2)), fit$std.err, check.attributes = FALSE))
    c(sum(lever * fit$surv[steps]) + area * fit$time[1], sum((fit$influence.surv[, steps] %*% lever)^2))
  })
  c(estimate = arms[1, 1] - arms[1, 2], se = sqrt(sum(arms[2, ])))
}

file_rows <- function(file, covariates, horizon) {
  d <- read.csv(file.path("../shared/data", file))
  external <- d$study != "trial"
  weights <- function(kind, a0) odds(d, covariates, kind) * ifelse(external, a0, 1)
  alike <- survdiff(Surv(time, event) ~ study, d[d$arm == 0, ])$pvalue >= 0.2
  at <- paste0("horizon=", horizon)
  fits <- list(
    list("cox-weighted", "", cox(d, covariates, robust = TRUE)),
    list("cox-weighted", "a0=0.3;weights=odds", cox(d, covariates, weights("odds", 0.3), TRUE)),
    list("cox-weighted", "weights=scaled-odds;adjust=false;ties=breslow",
         cox(d, NULL, weights("scaled-odds", 1), TRUE, "breslow")),
    list("cox-ttp", "", cox(d[alike | !external, ], covariates)),
    list("cox-ttp", "screen=0", cox(d, covariates)),
    list("cox-fe", "", cox(d, c("study", covariates))),
    list("rmst", at, curves(d[!external, ], rep(1, sum(!external)), horizon, TRUE)),
    list("rmst", paste0(at, ";a0=0.5;weights=odds"), curves(d, weights("odds", 0.5), horizon, TRUE)),
    list("survival-difference", at, curves(d[!external, ], rep(1, sum(!external)), horizon, FALSE)),
    list("survival-difference", paste0(at, ";a0=1;weights=scaled-odds"),
         curves(d, weights("scaled-odds", 1), horizon, FALSE))
  )
  do.call(rbind, lapply(fits, function(fit) {
    data.frame(dataset = file, method = fit[[1]], options = fit[[2]], covariates = paste(covariates, collapse = "|"),
               quantity = names(fit[[3]]), value = signif(fit[[3]], 12))
  }))
}

write.csv(rbind(
  file_rows("melanoma-e1690-e1684.csv", c("age", "sex", "nodes2plus"), 36),
  file_rows("breast-gbsg-rotterdam.csv", c("age", "size", "nodes", "pgr"), 60)
), stdout(), row.names = FALSE, quote = FALSE)
