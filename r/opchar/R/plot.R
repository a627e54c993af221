# Chooses what to show of each command's results.

plot.opchar_results <- function(x, measure = "rejection_rate", along = NULL, ...) {
  rows <- x[["results"]]
  unknown <- setdiff(measure, rows$measure)
  if (length(unknown) > 0) {
    refuse("measure: the results have no ", unknown[[1]], "; choose from ", toString(unique(rows$measure)))
  }
  rows <- rows[rows$measure %in% measure, ]
  rows <- rows[order(match(rows$measure, measure)), ]
  reference <- ifelse(rows$measure == "rejection_rate" & rows$hypothesis == "H0", rows$alpha, NA)
  reference[rows$measure == "bias"] <- 0
  quantity <- paste(rows$measure, "under", rows$hypothesis)
  draw_marks(monte_carlo_marks(x, rows, along, quantity, rows$value, rows$mcse, reference), ...)
}

plot.opchar_size <- function(x, measure = NULL, along = NULL, ...) {
  if (!is.null(measure)) {
    return(plot.opchar_results(x, measure, if (is.null(along)) x[["sizes"]]$parameter[[1]] else along, ...))
  }
  rows <- x[["sizes"]]
  quantity <- paste(rows$parameter, "for the target power")
  draw_marks(new_marks(x, rows, along, quantity, rows$size, rows$size_lower, rows$size_upper), ...)
}

plot.opchar_calibrate <- function(x, measure = NULL, along = NULL, ...) {
  if (!is.null(measure)) {
    return(plot.opchar_results(x, measure, along, ...))
  }
  rows <- if (is.null(x[["cutoffs"]])) x[["calibrated"]] else x[["cutoffs"]]
  alpha <- c(x[["calibration"]]$study_alpha, NA)[[1]]
  draw_marks(rbind(
    monte_carlo_marks(x, rows, along, "calibrated type I error", rows$type1_error, rows$type1_error_mcse, alpha),
    monte_carlo_marks(x, rows, along, "calibrated power", rows$power, rows$power_mcse)
  ), ...)
}

plot.opchar_optimize <- function(x, measure = NULL, along = NULL, ...) {
  if (!is.null(measure)) {
    return(plot.opchar_results(x, measure, along, ...))
  }
  rows <- x[["frontier"]][x[["frontier"]]$status != "infeasible", ]
  rows$scenario <- rep("the cheapest choice", nrow(rows))
  patients <- rows$trial_patients
  marks <- new_marks(x, rows[intersect(c("scenario", "design", "method"), names(rows))], NULL,
                     "trial patients", patients, patients, patients)
  marks$along <- "max_type1"
  marks$position <- rows$max_type1
  draw_marks(marks, ...)
}

plot.opchar_check <- function(x, measure = NULL, along = NULL, ...) {
  if (!is.null(measure)) {
    return(plot.opchar_results(x, measure, along, ...))
  }
  # A test that pools scenarios has no setting to be drawn at.
  rows <- x[["checks"]][!is.na(x[["checks"]]$scenario), ]
  quantity <- paste0(rows$check, ": ", rows$measure, " under ", rows$hypothesis)
  bound <- ifelse(is.na(rows$at_most), rows$at_least, rows$at_most)
  draw_marks(monte_carlo_marks(x, rows, along, quantity, rows$value, rows$mcse, bound), ...)
}

monte_carlo_marks <- function(x, rows, along, quantity, value, mcse, reference = NA) {
  reach <- stats::qnorm(0.975) * mcse
  # A table without a measure has only rates.
  is_rate <- if (is.null(rows[["measure"]])) TRUE else grepl("^(rejection_rate|coverage|stop_)", rows$measure)
  lower <- pmax(value - reach, ifelse(is_rate, 0, -Inf))
  upper <- pmin(value + reach, ifelse(is_rate, 1, Inf))
  new_marks(x, rows, along, quantity, value, lower, upper, reference)
}

# One row for each point. A point without a `position` belongs to a setting that does not sweep `along`.
new_marks <- function(x, rows, along, quantity, value, lower, upper, reference = NA) {
  if (nrow(rows) == 0) {
    refuse("there are no values to plot")
  }
  swept <- intersect(swept_parameters(x), names(rows))
  along <- choose_axis(rows[swept], along)
  data.frame(
    quantity = quantity,
    setting = describe_settings(rows, setdiff(swept, along)),
    series = if (is.character(rows[["design"]])) paste0(rows$design, ": ", rows$method) else rows$method,
    along = along,
    position = if (is.na(along)) NA_real_ else rows[[along]],
    value = value, lower = lower, upper = upper, reference = as.double(reference)
  )
}

# By default the parameter with the most values, which leaves the fewest panels.
choose_axis <- function(sweep, along) {
  if (!is.null(along)) {
    if (!is_string(along) || !along %in% names(sweep)) {
      refuse("along: expected a swept parameter; here these are ", if (ncol(sweep)) toString(names(sweep)) else "none")
    }
    return(along)
  }
  counts <- vapply(sweep, function(values) length(unique(values[!is.na(values)])), 0)
  if (any(counts > 1)) names(which.max(counts)) else NA_character_
}

describe_settings <- function(rows, parameters) {
  settings <- rows$scenario
  for (name in parameters) {
    settings <- paste0(settings, ifelse(is.na(rows[[name]]), "", paste0(", ", name, " = ", rows[[name]])))
  }
  settings
}
