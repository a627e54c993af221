# A run folder as a list of data frames.

# `text` is what the command printed.
read_results <- function(folder, command, status, text) {
  folder <- normalizePath(native_path(folder), mustWork = TRUE)
  files <- list.files(folder, "^[a-z_]+[.]csv$", full.names = TRUE)
  # With force = TRUE the folder may also hold the user's own files.
  files <- Filter(is_result_table, files)
  structure(
    stats::setNames(lapply(files, read_table), sub("[.]csv$", "", basename(files))),
    class = c(paste0("opchar_", command), "opchar_results"),
    folder = folder,
    status = status,
    text = text
  )
}

is_result_table <- function(file) {
  any(grepl("(^|,)method(,|$)", readLines(file, n = 1, warn = FALSE), useBytes = TRUE))
}

print.opchar_results <- function(x, ...) {
  writeLines(c(
    attr(x, "text"),
    "",
    strwrap(paste("Tables:", paste0("$", names(x), collapse = ", ")), exdent = 2),
    paste("Folder:", attr(x, "folder"))
  ))
  invisible(x)
}

# In the table of results, the swept parameters stand between the hypothesis and the design or method.
swept_parameters <- function(x) {
  columns <- names(x[["results"]])
  setdiff(columns[seq_len(match("method", columns))], c("scenario", "hypothesis", "design", "method"))
}
