# Drafts a study from a file of external patients.

init_study <- function(data = character(), out, ...) {
  if (missing(out) || !is_string(out)) {
    refuse("out: name the new study file, as in out = \"trial.yaml\"")
  }
  if (!is.character(data)) {
    refuse("data: expected the paths of patient files, which the study will read again; save a data frame first")
  }
  files <- if (length(data) > 0) expand_tilde(value_text(data, "data")) else character()
  with_scratch(function(scratch) call_program("init", collect_flags(out = out, ...), files, scratch))
  invisible(out)
}
