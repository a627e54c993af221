# Gives the program a study, whether that is a path, a built-in's name or a list.

study_operand <- function(study, scratch) {
  if (is_string(study)) {
    return(expand_tilde(study))
  }
  if (!is.list(study) || is.data.frame(study) || !is_fully_named(study)) {
    refuse("study: expected the path of a study file, the name of a built-in study, or a list with named elements")
  }
  if (is.list(study[["scenarios"]])) {
    study[["scenarios"]][] <- lapply(study[["scenarios"]], place_patient_files, scratch = scratch)
  }
  file <- file.path(scratch, "study.yaml")
  write_bytes(yaml_lines(study, "study"), file)
  file
}

# Only here does `data` mean a patient file. Elsewhere it may be the name of a parameter or a covariate.
place_patient_files <- function(scenario, scratch) {
  if (!is.list(scenario)) {
    return(scenario)
  }
  if (has_data(scenario[["resample"]])) {
    scenario[["resample"]] <- place_data(scenario[["resample"]], scratch, has_covariates = TRUE)
  }
  external <- scenario[["external"]]
  if (has_data(external)) {
    scenario[["external"]] <- place_data(external, scratch)
  } else if (is.list(external) && is.null(names(external))) {
    scenario[["external"]] <- lapply(external, function(entry) {
      if (has_data(entry)) place_data(entry, scratch) else entry
    })
  }
  scenario
}

has_data <- function(section) {
  (is.list(section) || is.character(section)) && "data" %in% names(section)
}

place_data <- function(section, scratch, has_covariates = FALSE) {
  if (is.data.frame(section)) {
    section$data <- absolute_paths(as.character(section$data))
    return(section)
  }
  section <- as.list(section)
  data <- section[["data"]]
  if (!is.data.frame(data)) {
    section[["data"]] <- absolute_paths(value_text(unlist(data, use.names = FALSE), "data"))
    return(section)
  }
  # The name is relative and the same in every call, so that the program knows the study again and can resume it.
  name <- paste0("data-", length(list.files(scratch, "^data-")) + 1, ".csv")
  write_patients(data, file.path(scratch, name), section)
  section[["data"]] <- name
  with_frame_settings(section, if (has_covariates) list(data))
}

# The program would look beside the study file, which for a list is in a temporary folder.
absolute_paths <- function(paths) {
  paths <- expand_tilde(paths)
  ifelse(grepl("^([/\\\\]|[A-Za-z]:[/\\\\])", paths), paths, paste0(as_utf8(getwd()), "/", paths))
}
