# Applies methods to one trial.

analyze <- function(data, ...) {
  with_scratch(function(scratch) {
    flags <- collect_flags(...)
    if (is.character(data) && length(data) > 0) {
      files <- expand_tilde(value_text(data, "data"))
    } else {
      frames <- frames_by_study(data)
      files <- paste0(as_utf8(scratch), "/", as_utf8(names(frames)), ".csv")
      Map(write_patients, frames, native_path(files), MoreArgs = list(settings = flags))
      flags <- with_frame_settings(flags, frames)
    }
    read_table(call_program("analyze", c(flags, format = "csv"), files, scratch)$output)
  })
}

# Where there is no column for the study, the program names it after the file.
frames_by_study <- function(data) {
  if (is.data.frame(data)) {
    return(list(trial = data))
  }
  if (!is.list(data) || !is_fully_named(data) || !all(vapply(data, is.data.frame, NA))) {
    refuse("data: expected a data frame, a named list of data frames, or the paths of patient files")
  }
  if (anyDuplicated(tolower(names(data))) > 0 || any(grepl("[/\\\\]", names(data)))) {
    refuse("data: the names of the data frames must differ, and hold no slash")
  }
  data
}
