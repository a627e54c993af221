# Finds the program.

opchar_program <- function() {
  named <- Sys.getenv("OPCHAR")
  if (!nzchar(named)) {
    return(program_on_path("opchar", paste(
      "the program opchar is not on the PATH; say where it is, as in",
      "Sys.setenv(OPCHAR = \"~/opchar-1.0.0/bin/opchar\")"
    )))
  }
  if (!utils::file_test("-f", named)) {
    problem <- if (dir.exists(named)) "is a folder" else "does not exist"
    return(program_on_path(named, paste0(
      "OPCHAR is '", named, "', which ", problem, "; it must name the launcher, such as opchar-1.0.0/bin/opchar"
    )))
  }
  if (.Platform$OS.type == "unix" && file.access(named, 1) != 0) {
    raise("opchar_not_found", paste0("OPCHAR is '", named, "', which is not executable; try chmod +x"))
  }
  normalizePath(named)
}

opchar_available <- function() {
  tryCatch(nzchar(opchar_program()), opchar_not_found = function(condition) FALSE)
}

program_on_path <- function(name, otherwise) {
  folders <- strsplit(Sys.getenv("PATH"), .Platform$path.sep, fixed = TRUE)[[1]]
  candidates <- file.path(folders, if (.Platform$OS.type == "windows") paste0(name, ".cmd") else name)
  found <- candidates[utils::file_test("-f", candidates) & file.access(candidates, 1) == 0]
  if (length(found) == 0) {
    raise("opchar_not_found", otherwise)
  }
  normalizePath(found[[1]])
}
