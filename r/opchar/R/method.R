# Declares a method in a plugin file.

opchar_method <- function(id, outcomes, fit, borrows = TRUE, options = list(), estimand = NULL, returns = NULL,
                          description = NULL, timeout = 60) {
  method <- list(
    id = id, outcomes = outcomes, fit = fit, borrows = borrows, options = options, estimand = estimand,
    returns = returns, description = description, timeout = timeout
  )
  # The program sets this while it reads a plugin file, in which library(opchar) would hide its own opchar_method().
  register <- getOption("opchar.register")
  if (is.function(register)) {
    return(invisible(do.call(register, method, quote = TRUE)))
  }
  invisible(method)
}
