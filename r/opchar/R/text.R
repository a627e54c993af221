# Turns R's values into text that the program reads back unchanged.

in_c_locale <- function() {
  Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")
}

as_utf8 <- function(text) {
  text <- as.character(text)
  if (in_c_locale()) {
    # Here enc2utf8() would spell out the bytes of text that is UTF-8 already.
    unmarked <- Encoding(text) == "unknown" & validUTF8(text)
    text[unmarked] <- iconv(text[unmarked], "UTF-8", "UTF-8")
  }
  enc2utf8(text)
}

write_bytes <- function(lines, file) {
  connection <- file(file, "wb")
  on.exit(close(connection))
  writeLines(lines, connection, useBytes = TRUE)
}

# The fewest digits that give the number back, so that 0.1 appears in the output as it was typed.
number_text <- function(numbers) {
  numbers <- as.double(numbers)
  text <- sprintf("%.17g", numbers)
  for (format in c("%.16g", "%.15g")) {
    shorter <- sprintf(format, numbers)
    same <- as.double(shorter) == numbers
    text[same] <- shorter[same]
  }
  text
}

# The elements of a vector that is given as a flag or in a study. `place` names it in errors.
value_text <- function(values, place) {
  if (!(is.character(values) || is.factor(values) || is.numeric(values) || is.logical(values))) {
    refuse(place, ": expected numbers, text or TRUE or FALSE, but found an object of class ", class(values)[[1]])
  }
  if (anyNA(values)) {
    refuse(place, ": a value is NA")
  }
  if (is.logical(values)) {
    return(tolower(values))
  }
  if (is.numeric(values)) finite_number_text(values, place) else as_utf8(values)
}

finite_number_text <- function(numbers, place) {
  if (!all(is.finite(numbers))) {
    refuse(place, ": a value is infinite")
  }
  # The seeds that generate() names have 19 digits, of which a number in R keeps about 16.
  if (place %in% c("seed", "study$seed") && any(abs(numbers) >= 2^53)) {
    refuse(place, ": R has rounded so large a number; put it in quotes")
  }
  number_text(numbers)
}

is_fully_named <- function(values) {
  !is.null(names(values)) && !anyNA(names(values)) && all(nzchar(names(values)))
}

is_string <- function(value) {
  is.character(value) && length(value) == 1 && !is.na(value) && nzchar(value)
}

# In the C locale, R opens a file by the bytes of its name, but only if these are not marked as UTF-8.
native_path <- function(path) {
  if (in_c_locale()) {
    path <- as_utf8(path)
    Encoding(path) <- "unknown"
  }
  path
}
