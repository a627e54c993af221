with_fake <- function(lines, code) with_variables(c(OPCHAR = fake_program(lines)), code)

test_that("OPCHAR comes before the PATH, and a wrong one is an error", {
  on_path <- fake_program()
  named <- fake_program()
  with_variables(c(OPCHAR = "", PATH = dirname(on_path)), expect_equal(opchar_program(), on_path))
  with_variables(c(OPCHAR = named, PATH = dirname(on_path)), expect_equal(opchar_program(), named))
  with_variables(c(OPCHAR = dirname(named), PATH = dirname(on_path)), {
    expect_error(opchar_program(), "is a folder", class = "opchar_not_found")
  })
  with_variables(c(OPCHAR = "", PATH = awkward_folder()), {
    expect_false(opchar_available())
    expect_error(run("comparison"), "not on the PATH", class = "opchar_not_found")
  })
  Sys.chmod(named, "644")
  with_variables(c(OPCHAR = named), expect_error(opchar_program(), "not executable", class = "opchar_not_found"))
})

test_that("the shell changes no argument", {
  text <- "a 'b' \"c\" $HOME `d` * ; \\ e"
  with_fake('printf "error: " >&2; printf "<%s>" "$@" >&2; echo >&2; exit 2', {
    error <- expect_error(generate("-study", scenario = text), class = "opchar_input_error")
  })
  expect_equal(conditionMessage(error), paste0("<generate><--scenario=", text, "><--><-study>"))
})

test_that("notes, warnings and progress become conditions, each once", {
  lines <- c("echo 'note: n' >&2", "sleep 0.2", "echo 'warning: w' >&2", "echo Simulating >&2", "echo method")
  heard <- function(progress) {
    before <- options(opchar.progress = progress)
    on.exit(options(before))
    classes <- character()
    withCallingHandlers(with_fake(lines, analyze("trial.csv")), condition = function(condition) {
      classes <<- c(classes, paste(class(condition)[[1]], trimws(conditionMessage(condition))))
      invokeRestart(if (inherits(condition, "warning")) "muffleWarning" else "muffleMessage")
    })
    classes
  }
  expect_equal(heard(FALSE), c("opchar_note n", "opchar_warning w"))
  expect_equal(heard(TRUE), c("opchar_note n", "opchar_warning w", "opchar_progress Simulating"))
})

test_that("a program that breaks down is an error with what it said", {
  with_fake("echo 'error: disk full' >&2; echo '  at here' >&2; exit 3", {
    error <- expect_error(run("x"), "^disk full\n  at here$", class = "opchar_program_error")
  })
  expect_equal(error$status, 3)
  with_fake("kill -9 $$", expect_error(run("x"), "exit code 137", class = "opchar_program_error"))
})

test_that("a program that ends at once is never waited for in vain", {
  with_fake("exit 2", for (i in 1:20) expect_error(run("x"), class = "opchar_input_error"))
})

test_that("a Java that cannot start is not taken for a failed check", {
  with_fake("echo 'Could not create the Java Virtual Machine' >&2; exit 1", {
    expect_error(check("x", stop_on_failure = FALSE), "Virtual Machine", class = "opchar_program_error")
  })
})

# It sends R a signal, and when asked to stop it takes a while to store its results in `stored`.
slow_program <- function(stored, signal) {
  c(
    paste0("trap 'sleep 0.3; touch \"", stored, "\"; exit 143' TERM"),
    signal,
    "i=0; while [ $i -lt 300 ]; do sleep 0.1; i=$((i + 1)); done"
  )
}

test_that("an interrupt stops the program, and waits for its partial results", {
  stored <- tempfile()
  program <- slow_program(stored, paste("sleep 0.2; kill -INT", Sys.getpid()))
  expect_equal(tryCatch(with_fake(program, run("x")), interrupt = function(condition) "interrupted"), "interrupted")
  expect_true(file.exists(stored))
})

test_that("the program stops if R is killed", {
  stored <- tempfile()
  script <- tempfile()
  writeLines(c("Sys.setenv(R_PID = Sys.getpid())", "opchar::run('x')"), script)
  variables <- c(
    OPCHAR = fake_program(slow_program(stored, "kill -9 $R_PID")),
    R_LIBS = paste(.libPaths(), collapse = ":"),
    TMPDIR = tempdir()
  )
  with_variables(variables, system2(file.path(R.home("bin"), "Rscript"), shQuote(script), stderr = FALSE))
  expect_true(eventually(function() file.exists(stored)))
})
