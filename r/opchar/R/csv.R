# Reads the program's CSV files. R's own guesses would turn labels such as NA, T and 001 into other things.

# The columns whose text is the user's or a method's, and so may look like anything.
label_columns <- c(
  "scenario", "hypothesis", "design", "method", "benchmark", "benchmark_design", "worst_setting",
  "measure", "quantity", "estimand", "reason", "failure", "fallback"
)

read_table <- function(file, labels = label_columns) {
  table <- utils::read.csv(
    file,
    colClasses = "character", na.strings = character(), check.names = FALSE, encoding = "UTF-8"
  )
  names(table) <- without_formula_guard(names(table))
  table[] <- Map(parse_column, table, names(table), MoreArgs = list(labels = labels))
  table
}

parse_column <- function(cells, name, labels) {
  cells[cells == ""] <- NA
  known <- unique(cells[!is.na(cells)])
  # A swept parameter may be called note, but it has values.
  is_text <- name %in% labels || (name == "note" && length(known) == 0) || !all(is_printed_number(known))
  if (is_text) without_formula_guard(cells) else as.double(cells)
}

# Only as the program prints numbers, which rules out codes such as 001 and 1.50.
is_printed_number <- function(cells) {
  grepl("^-?((0|[1-9][0-9]*)([.][0-9]*[1-9])?(e-?[0-9]+)?|Infinity)$", cells)
}

# The program puts an apostrophe before text that a spreadsheet would run, even if that starts with apostrophes.
without_formula_guard <- function(cells) {
  sub("^'('*[ \t\n\v\f\r]*[=+@-])", "\\1", cells)
}
