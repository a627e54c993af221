# Runs a user's file of methods, and then fits the data sets that Java sends. It needs base R alone.
# A message to Java is a queue of numbers and one of texts, which RLanguage reads in the order written here.

methods <- list()
sourced <- character()
line <- 0
fitting <- FALSE

# Declaring methods ----------------------------------------------------------------------------------------------------

need <- function(holds, ...) {
  if (!isTRUE(holds)) stop(..., call. = FALSE)
}

are_texts <- function(x) is.character(x) && !anyNA(x)

is_text <- function(x) are_texts(x) && length(x) == 1

have_names <- function(x) {
  length(x) == 0 || (are_texts(names(x)) && all(nzchar(names(x))) && !anyDuplicated(names(x)))
}

is_option <- function(x) {
  !is.object(x) && (are_texts(x) || ((is.numeric(x) || is.logical(x)) && all(is.finite(x))))
}

is_fit <- function(x) is.function(x) && (length(formals(x)) >= 2 || "..." %in% names(formals(x)))

check_options <- function(options) {
  need(is.null(options) || (is.list(options) && have_names(options)), "options must be a list with a name for each")
  for (name in names(options)) {
    need(is_option(options[[name]]), "the option ", name, " must hold finite numbers, TRUE or FALSE, or text")
  }
}

register <- function(id = NULL, outcomes = NULL, fit = NULL, borrows = TRUE, options = list(), estimand = NULL,
                     returns = NULL, description = NULL, timeout = 60) {
  need(is_text(id), "opchar_method() needs an id, as one text")
  need(!id %in% names(methods), "the id '", id, "' is declared twice")
  need(are_texts(outcomes) && length(outcomes) > 0, "outcomes must be among \"binary\", \"continuous\" and \"time\"")
  need(is_fit(fit), "fit must be a function(data, options)")
  need(isTRUE(borrows) || isFALSE(borrows), "borrows must be TRUE or FALSE")
  check_options(options)
  need(is.null(estimand) || are_texts(estimand), "estimand must be text")
  need(is.null(returns) || are_texts(returns), "returns must be the names of what fit returns")
  need(is.null(description) || is_text(description), "description must be one text")
  need(is.numeric(timeout) && isTRUE(timeout > 0), "timeout must be a number of seconds above 0")
  method <- list(
    id = id, outcomes = outcomes, fit = fit, borrows = borrows, options = options, estimand = estimand,
    returns = returns, description = paste0("", description), timeout = timeout, line = line
  )
  methods[[length(methods) + 1]] <<- method
  names(methods)[length(methods)] <<- id
  invisible(method)
}

# A change in a file that the user's code sources must also stop old replicates from being reused.
note_source <- function(file, caller) {
  if (identical(topenv(caller), globalenv())) {
    need(!fitting, "fit must not source a file, as opchar would miss a change in it; source it outside fit")
    if (is_text(file) && file.exists(file)) sourced <<- c(sourced, readLines(file, warn = FALSE))
  }
}

watch <- function(name) {
  watched <- baseenv()[[name]]
  body(watched) <- bquote({
    if (!missing(file)) .(note_source)(file, parent.frame())
    .(body(watched))
  })
  unlockBinding(name, baseenv())
  assign(name, watched, baseenv())
}

start_generator <- function(seed) {
  set.seed(seed, kind = "Mersenne-Twister", normal.kind = "Inversion", sample.kind = "Rejection")
}

run_file <- function(lines) {
  code <- tryCatch(parse(text = lines, keep.source = TRUE, encoding = "UTF-8"), error = function(e) {
    parts <- regmatches(conditionMessage(e), regexec("^<text>:([0-9]+):[0-9]+: ([^\n]*)", conditionMessage(e)))[[1]]
    need(length(parts) > 0, conditionMessage(e))
    line <<- min(as.numeric(parts[2]), length(lines))
    stop(parts[3], call. = FALSE)
  })
  watch("source")
  watch("sys.source")
  # On the search path, it outlasts a file that starts by clearing its workspace.
  attach(list(opchar_method = register), name = "opchar:worker", warn.conflicts = FALSE)
  options(opchar.register = register, device = function(...) grDevices::pdf(NULL))
  start_generator(1)
  for (i in seq_along(code)) {
    line <<- attr(code, "srcref")[[i]][1]
    eval(code[[i]], globalenv())
  }
}

# Messages -------------------------------------------------------------------------------------------------------------

number <- function(x) list(as.double(x), NULL)

text <- function(x) list(NULL, x)

texts <- function(x) list(length(x), x)

joined <- function(parts) list(unlist(lapply(parts, `[[`, 1)), unlist(lapply(parts, `[[`, 2)))

send <- function(connection, message) {
  bytes <- writeBin(enc2utf8(as.character(message[[2]])), raw(), useBytes = TRUE)
  numbers <- as.double(c(length(message[[1]]), length(bytes), message[[1]]))
  writeBin(c(writeBin(numbers, raw(), endian = "big"), bytes), connection)
}

describe_option <- function(value) {
  joined(list(text(mode(value)), number(length(value)), if (is.character(value)) text(value) else number(value)))
}

describe_method <- function(method) {
  joined(c(
    list(number(method$line), text(method$id), text(method$description), texts(method$outcomes)),
    list(number(method$borrows), texts(method$estimand), texts(names(method$options))),
    lapply(method$options, describe_option),
    list(texts(method$returns), number(min(method$timeout, 1e9)))
  ))
}

versions <- function(code) {
  named <- unlist(regmatches(code, gregexpr("[A-Za-z][A-Za-z0-9.]*(?=::)", code, perl = TRUE, useBytes = TRUE)))
  packages <- sort(unique(c(loadedNamespaces(), named)), method = "radix")
  packages <- setdiff(packages, c("compiler", "tools"))
  version <- function(name) tryCatch(format(utils::packageVersion(name)), error = function(e) "absent")
  c(R.version.string, paste(packages, vapply(packages, version, "")))
}

greeting <- function(lines) {
  code <- sub("^\\s*#.*", "", c(lines, sourced), useBytes = TRUE)
  question <- c("sides", "direction", "margin", "confidence")
  is_named <- vapply(question, function(word) any(grepl(word, code, fixed = TRUE, useBytes = TRUE)), TRUE)
  joined(c(
    list(texts(c(versions(code), sourced)), texts(question[!is_named]), number(length(methods))),
    lapply(methods, describe_method)
  ))
}

# Fitting --------------------------------------------------------------------------------------------------------------

# TRUE and FALSE count as 1 and 0, but a decision in the place of a p-value would invert the test.
is_number <- function(x, name) {
  common <- c("estimate", "se", "lower", "upper", "statistic", "p_value")
  length(x) == 1 && (is.numeric(x) || (is.logical(x) && (is.na(x) || !name %in% common)))
}

as_numbers <- function(result) {
  need(
    (is.list(result) || is.numeric(result)) && length(result) > 0 && have_names(result),
    "fit must return a list of numbers, each with its own name, such as list(estimate = 1, se = 0.5)"
  )
  values <- numeric()
  for (name in names(result)) {
    value <- result[[name]]
    # A mistyped name gives NULL, which must not pass for a number that is left for Wald's rule.
    if (is.null(value)) value <- NA
    if (!is_number(value, name)) stop("fit must return single numbers, but its ", name, " is not one", call. = FALSE)
    values[[name]] <- as.double(value)
  }
  values
}

answer <- function(request) {
  warnings <- character()
  problem <- character()
  values <- numeric()
  start_generator(request$seed)
  before <- globalenv()$.Random.seed
  tryCatch(
    withCallingHandlers(
      values <- as_numbers(methods[[request$id]]$fit(request$data, request$options)),
      warning = function(w) {
        if (length(warnings) < 3) warnings <<- unique(c(warnings, substr(conditionMessage(w)[1], 1, 1000)))
        if (getOption("warn") < 2 && !is.null(findRestart("muffleWarning"))) invokeRestart("muffleWarning")
      }
    ),
    error = function(e) problem <<- substr(conditionMessage(e)[1], 1, 1000)
  )
  drew <- !identical(before, globalenv()$.Random.seed)
  list(c(drew, length(problem), length(warnings), length(values), values), c(problem, warnings, names(values)))
}

read_fully <- function(connection, size) {
  bytes <- readBin(connection, "raw", size)
  if (length(bytes) < size) quit("no")
  bytes
}

# Serving --------------------------------------------------------------------------------------------------------------

use_utf8 <- function() {
  for (locale in c("C.UTF-8", "en_US.UTF-8")) {
    if (!l10n_info()$`UTF-8`) suppressWarnings(Sys.setlocale("LC_CTYPE", locale))
  }
}

lines_of <- function(hex) {
  starts <- 2 * seq_len(nchar(hex) / 2) - 1
  code <- rawToChar(as.raw(strtoi(substring(rep(hex, length(starts) > 0), starts, starts + 1), 16)))
  Encoding(code) <- "UTF-8"
  strsplit(code, "\r\n|\r|\n")[[1]]
}

# It connects only after the file has run, as a file may close all connections.
function(port, token, hex) {
  use_utf8()
  lines <- character()
  problem <- character()
  tryCatch(run_file(lines <- lines_of(hex)), error = function(e) problem <<- conditionMessage(e)[1])
  connection <- socketConnection("127.0.0.1", port, blocking = TRUE, open = "a+b", timeout = 2e6)
  writeBin(charToRaw(token), connection)
  send(connection, greeting(lines))
  send(connection, joined(list(number(line), texts(problem))))
  fitting <<- TRUE
  repeat {
    size <- readBin(read_fully(connection, 4), "integer", endian = "big")
    send(connection, answer(unserialize(read_fully(connection, size))))
  }
}
