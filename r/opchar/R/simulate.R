# The commands that simulate a study and write a run folder.

run <- function(study, ...) {
  simulate_study("run", study, collect_flags(...))
}

size <- function(study, vary, ...) {
  if (missing(vary)) {
    refuse("vary: name the parameter to search over, as in vary = \"n\"")
  }
  simulate_study("size", study, collect_flags(vary = vary, ...))
}

calibrate <- function(study, ...) {
  simulate_study("calibrate", study, collect_flags(...))
}

optimize_design <- function(study, ...) {
  simulate_study("optimize", study, collect_flags(...))
}

simulate_study <- function(command, study, flags) {
  # Figures take seconds to draw, and are seldom looked at in a temporary folder.
  flags <- with_defaults(flags, no_report = is.null(flags[["out"]]), out = tempfile("opchar-", tempdir(check = TRUE)))
  if (!is_string(flags[["out"]])) {
    refuse("out: expected the path of one folder")
  }
  with_scratch(function(scratch) {
    ended <- call_program(command, flags, study_operand(study, scratch), scratch)
    read_results(flags[["out"]], command, ended$status, hide_folder(complete_lines(ended$output), scratch))
  })
}
