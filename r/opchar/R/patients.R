# Writes a data frame as a patient file that means to the program what it meant in R.

role_columns <- c("study", "arm", "outcome", "time", "event")

# The program's spellings of a missing value, which in a data frame are labels like any other.
missing_spellings <- c(
  ".", paste0(".", c(letters, "_")), "na", "n/a", "#n/a", "<na>", "nan", "null",
  "[not available]", "[not applicable]", "[unknown]", "[not evaluated]", "[discrepancy]"
)

# The program's names for identifiers, which it takes as covariates only if told to.
identifier_names <- paste0(
  "^((?i:.*[ _.-]id|id[ _.-].*|id|u?subj(ect)?[ _.]?(id|no|number)?|(pat(ient)?|participant)[ _.]?(id|no|number)?",
  "|pt?id|(case|record|sample|study|site|row)id|rownames?|row|#|unnamed: 0|\\.\\.\\.1)|.*[a-z](ID|Id))$"
)

# `settings` are the flags, or a study's keys, that say how to read the patients.
write_patients <- function(frame, file, settings) {
  if (nrow(frame) == 0 || ncol(frame) == 0) {
    refuse("the data frame has no patients")
  }
  columns <- as_utf8(names(frame))
  cells <- Map(column_cells, frame, columns, MoreArgs = list(missing_values = listed(settings[["missing_values"]])))
  write_bytes(c(paste(csv_quoted(columns), collapse = ","), do.call(paste, c(unname(cells), sep = ","))), file)
}

column_cells <- function(column, name, missing_values) {
  if (inherits(column, "POSIXlt")) {
    column <- as.POSIXct(column)
  }
  if (NCOL(column) != 1 || !typeof(column) %in% c("logical", "integer", "double", "character")) {
    refuse("column ", name, ": expected one number or label for each patient")
  }
  if (inherits(column, "integer64")) {
    column <- as.double(column)
  }
  if (!is_labels(column)) {
    return(ifelse(is.na(column), "", sprintf("%.17g", as.double(unclass(column)))))
  }
  labels <- as_utf8(column)
  ifelse(is.na(labels), "", csv_quoted(keep_from_missing(labels, name, missing_values)))
}

# A region called NA must not lose its patients.
keep_from_missing <- function(labels, name, missing_values) {
  at_risk <- tolower(trimws(labels)) %in% setdiff(missing_spellings, tolower(missing_values))
  for (label in unique(labels[at_risk])) {
    inform(paste0(
      "column ", name, ": ", label, " is kept as a label, and shown as '", label, "'; ",
      "if it means a missing value, give missing_values = \"", label, "\""
    ))
  }
  ifelse(at_risk, paste0("'", labels, "'"), labels)
}

csv_quoted <- function(text) {
  paste0("\"", gsub("\"", "\"\"", text, fixed = TRUE), "\"")
}

is_labels <- function(column) {
  is.factor(column) || is.character(column)
}

# Tells the program what it would otherwise guess: the file's layout, and which numbers in `frames` are labels.
with_frame_settings <- function(settings, frames) {
  coded <- unlist(lapply(frames, function(frame) {
    covariates <- frame[is_covariate(frame, settings)]
    names(covariates)[vapply(covariates, has_numeric_labels, NA)]
  }))
  if (length(coded) > 0) {
    settings[["categorical"]] <- union(listed(settings[["categorical"]]), coded)
  }
  with_defaults(settings, header_row = 1, separator = "comma", decimal = "point", encoding = "UTF-8")
}

has_numeric_labels <- function(column) {
  is_labels(column) && any(grepl("[0-9]", unique(as.character(column))))
}

# Follows the program's own choice, since it refuses to make categorical a column that is no covariate.
is_covariate <- function(frame, settings) {
  columns <- tolower(names(frame))
  if (!is.null(settings[["covariates"]])) {
    return(columns %in% tolower(listed(settings[["covariates"]])))
  }
  if (any(role_columns %in% names(settings))) {
    return(logical(ncol(frame)))
  }
  has_repeats <- vapply(frame, function(column) anyDuplicated(column[!is.na(column)]) > 0, NA)
  has_repeats & !columns %in% c("", role_columns) & !grepl(identifier_names, names(frame), perl = TRUE)
}

# The items of a setting that may also be written "a,b" or "a|b".
listed <- function(values) {
  trimws(unlist(strsplit(as.character(unlist(values)), "[,|]")))
}
