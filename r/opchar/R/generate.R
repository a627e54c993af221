# Draws a study's patients.

generate <- function(study, ..., categorical = character()) {
  flags <- collect_flags(...)
  patients <- with_scratch(function(scratch) {
    ended <- call_program("generate", flags, study_operand(study, scratch), scratch)
    read_table(ended$output, labels = c("study", categorical))
  })
  unknown <- setdiff(categorical, names(patients))
  if (length(unknown) > 0) {
    refuse("categorical: the patients have no column ", unknown[[1]])
  }
  categories <- setdiff(names(patients)[vapply(patients, is.character, NA)], "study")
  patients[categories] <- lapply(patients[categories], function(labels) factor(labels, category_order(labels)))
  patients$study <- factor(patients$study, union("trial", patients$study))
  patients
}

# The program's order, in any locale: c1, c2, ..., c10 for drawn categories, and otherwise by character code.
category_order <- function(labels) {
  labels <- unique(labels[!is.na(labels)])
  if (all(grepl("^c[1-9][0-9]*$", labels))) {
    labels[order(as.double(substring(labels, 2)))]
  } else {
    sort(labels, method = "radix")
  }
}
