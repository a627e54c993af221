# Runs the program, passes on what it says, and never leaves it running.

# Returns the exit code, and the file that holds the standard output. `scratch` is a folder for this call alone.
call_program <- function(command, flags, operands, scratch) {
  words <- c(command, flag_words(flags), "--", as_utf8(operands))
  files <- list(output = file.path(scratch, "stdout"), errors = file.path(scratch, "stderr"))
  file.create(unlist(files))
  said <- character()
  listen <- function() {
    lines <- hide_folder(complete_lines(files$errors), scratch)
    for (line in lines[seq_along(lines) > length(said) & !in_error(lines)]) {
      relay(line)
    }
    said <<- lines
  }
  program <- opchar_program()
  status <- if (.Platform$OS.type == "unix") {
    supervise(c(as_utf8(program), words), files, scratch, listen)
  } else {
    suppressWarnings(system2(program, shQuote(words), stdout = files$output, stderr = files$errors))
  }
  listen()
  # Exit code 1 means that a check failed, but also that Java could not start.
  has_verdict <- status == 1 && any(startsWith(said, "Results are in "))
  if (status != 0 && !has_verdict) {
    raise_exit(status, said)
  }
  list(status = status, output = files$output)
}

# The script in inst/ ends the program once this pipe closes, as it does on any exit from here, even if R is killed.
supervise <- function(words, files, scratch, listen) {
  command_file <- file.path(scratch, "command.sh")
  settings <- program_environment()
  write_bytes(c(
    paste0("export ", names(settings), "=", quote_for_shell(settings)),
    paste(c("exec", quote_for_shell(words)), collapse = " ")
  ), command_file)
  script <- system.file("supervise.sh", package = "opchar", mustWork = TRUE)
  arguments <- shQuote(c(script, command_file, files$output, files$errors))
  lifeline <- pipe(paste(c("exec /bin/sh", arguments), collapse = " "), open = "w")
  on.exit(close(lifeline))
  while (file.exists(command_file)) {
    listen()
    Sys.sleep(0.05)
  }
  on.exit()
  # This is the system's wait status, which has the exit code in its upper byte, or else a signal in its lower.
  status <- close(lifeline)
  if (status %% 256L == 0) status %/% 256L else 128L + status %% 128L
}

# A method written in R should meet this R and its libraries.
program_environment <- function() {
  c(
    OPCHAR_RSCRIPT = Sys.getenv("OPCHAR_RSCRIPT", file.path(R.home("bin"), "Rscript")),
    R_LIBS = paste(.libPaths(), collapse = ":"),
    # In the C locale, Java loses every character of an argument that is not ASCII.
    if (in_c_locale()) c(LC_ALL = "C.UTF-8")
  )
}

# The shell must get the bytes of this locale, whatever the text is marked as.
quote_for_shell <- function(words) {
  if (!in_c_locale()) {
    words <- enc2native(words)
  }
  Encoding(words) <- "bytes"
  paste0("'", gsub("'", "'\\''", words, fixed = TRUE, useBytes = TRUE), "'")
}

# A file that is still being written may end within a line.
complete_lines <- function(file) {
  bytes <- if (file.exists(file)) readBin(file, "raw", file.size(file)) else raw()
  bytes <- bytes[seq_len(max(0, which(bytes == as.raw(10))))]
  text <- iconv(list(bytes[bytes != as.raw(0)]), "UTF-8", "UTF-8", sub = "byte")
  strsplit(text, "\r?\n")[[1]]
}

# The files that stand in for a list or a data frame are gone by the time that anyone reads of them.
hide_folder <- function(lines, scratch) {
  gsub(paste0(as_utf8(scratch), "/"), "", lines, fixed = TRUE)
}

with_scratch <- function(work) {
  scratch <- tempfile("opchar-call-", tempdir(check = TRUE))
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  work(normalizePath(scratch, winslash = "/"))
}
