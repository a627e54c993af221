# The package's errors, warnings and messages, all of which have classes.

new_condition <- function(class, message, ...) {
  structure(list(message = message, call = NULL, ...), class = c(class, "condition"))
}

raise <- function(class, message, ...) {
  # By default R cuts a message at 1,000 bytes, which a report of checks or a list of names can exceed.
  before <- options(warning.length = 8170)
  on.exit(options(before))
  stop(new_condition(c(class, "opchar_error", "error"), message, ...))
}

refuse <- function(...) {
  raise("opchar_input_error", paste0(...))
}

warn <- function(text) {
  warning(new_condition(c("opchar_warning", "warning"), text))
}

inform <- function(text, class = "opchar_note") {
  message(new_condition(c(class, "opchar_message", "message"), paste0(text, "\n")))
}

# Passes on one line of the program's standard error.
relay <- function(line) {
  if (startsWith(line, "warning: ")) {
    warn(sub("^warning: ", "", line))
  } else if (grepl("^(note|patients): ", line)) {
    inform(sub("^note: ", "", line))
  } else if (isTRUE(getOption("opchar.progress", interactive()))) {
    inform(line, "opchar_progress")
  }
}

# Whether each line of standard error belongs to an error, which runs from its first line to the end.
in_error <- function(lines) {
  cumsum(grepl("^(error|stopped): ", lines)) > 0
}

raise_exit <- function(status, lines) {
  stated <- lines[in_error(lines)]
  message <- if (length(stated) > 0) {
    sub("^error: ", "", stated)
  } else {
    c(paste("opchar ended with exit code", status), utils::tail(lines, 10))
  }
  class <- if (status == 2) "opchar_input_error" else "opchar_program_error"
  raise(class, paste(message, collapse = "\n"), status = status)
}
