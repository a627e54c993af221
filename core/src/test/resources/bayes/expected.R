# Writes expected.csv: the posterior chance of benefit and the controls' mean rate, by plain sums on fine grids.
# Run it here with Rscript; it takes a few minutes.
step <- 0.002
theta <- seq(-30, 30, step)
rate <- plogis(theta)
binomial <- function(y, n) exp(y * plogis(theta, log.p = TRUE) + (n - y) * plogis(-theta, log.p = TRUE) + lchoose(n, y))

# Smooths by a distribution function, integrated over each cell.
size <- 2^17
offsets <- c(0:(size / 2), (1 - size / 2):-1) * step
smoother <- function(cdf) {
  kernel <- fft(cdf(-abs(offsets) + step / 2) - cdf(-abs(offsets) - step / 2))
  function(values) {
    padded <- c(values, numeric(size - length(values)))
    pmax(0, Re(fft(fft(padded) * kernel, inverse = TRUE))[seq_along(values)] / size)
  }
}
map <- function(y, n) {
  prior <- 0
  for (tau in seq(0.005, 6, 0.01)) {
    smooth <- smoother(function(x) pnorm(x, 0, tau))
    weight <- dnorm(theta, 0, 2) * dnorm(tau)
    for (h in seq_along(y)) weight <- weight * smooth(binomial(y[h], n[h]))
    prior <- prior + smooth(weight)
  }
  prior / sum(prior)
}
beta <- function(a, b) exp(a * plogis(theta, log.p = TRUE) + b * plogis(-theta, log.p = TRUE) - lbeta(a, b)) * step
normalised <- function(y, n) {
  Reduce(`+`, lapply(seq(0.0005, 1, 0.001), function(u) u^3 * beta(1 + u^4 * y, 1 + u^4 * (n - y))))
}

rows <- NULL
for (counts in list(c(20, 40, 4, 20, 2, 30, 18, 30, 0, 30, 2, 30), c(3, 30, 0, 15, 0, 30, 0, 30),
                    c(0, 30, 0, 15, 0, 40), c(45, 100, 17, 50, 6000, 20000), c(75, 100, 30, 50, 6000, 20000, 9, 25),
                    c(6200, 20000, 5950, 20000, 7, 25, 9, 25))) {
  y <- counts[seq(5, length(counts), 2)]
  n <- counts[seq(6, length(counts), 2)]
  predictive <- map(y, n)
  priors <- list(pooled = beta(1 + sum(y), 1 + sum(n - y)), `normalised-power-prior` = normalised(sum(y), sum(n)),
                 map = predictive, `robust-map` = 0.8 * predictive + 0.2 * beta(1, 1))
  if (sum(y) > 0) priors$commensurate <- smoother(function(x) pt(x / sqrt(0.1), 2))(beta(sum(y), sum(n - y)))
  for (method in names(priors)) {
    posterior <- priors[[method]] * binomial(counts[3], counts[4])
    posterior <- posterior / sum(posterior)
    chance <- sum(posterior * pbeta(rate, 1 + counts[1], 1 + counts[2] - counts[1], lower.tail = FALSE))
    rows <- rbind(rows, data.frame(counts = paste(counts, collapse = " "), method,
                                   options = if (method == "commensurate") "shape=1;rate=0.1" else "",
                                   chance = signif(chance, 7), control_mean = signif(sum(posterior * rate), 7)))
  }
}
write.csv(rows, "expected.csv", row.names = FALSE, quote = FALSE)
