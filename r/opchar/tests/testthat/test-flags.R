words <- function(...) flag_words(collect_flags(...))

test_that("an argument's form decides its flag", {
  expect_equal(words(), character())
  expect_equal(words(max_type1 = 0.08, from = -1), c("--max-type1=0.08", "--from=-1"))
  expect_equal(words(exact = TRUE, force = FALSE, seed = NULL, set = list()), "--exact")
  expect_equal(words(methods = c("a", "b")), c("--methods=a", "--methods=b"))
  expect_equal(words(covariates = character()), "--covariates=")
  expect_equal(words(replicates = 1e5), "--replicates=100000")
  expect_equal(words(plugin = "~/mine.R"), paste0("--plugin=", path.expand("~/mine.R")))
})

test_that("lists become pairs, and stray names do not", {
  expect_equal(words(set = list(n = 100, p = 1 / 3)), c("--set=n=100", "--set=p=0.3333333333333333"))
  expect_equal(words(set = c(n = 100)), words(set = "n=100"))
  expect_equal(
    words(option = list(ttp = list(screen = 0.1), cox.adjust = FALSE, km = list(times = c(6, 12)))),
    c("--option=ttp.screen=0.1", "--option=cox.adjust=false", "--option=km.times=6|12")
  )
  expect_equal(words(alpha = c(strict = 0.01)), "--alpha=0.01")
})

test_that("numbers do not follow R's options for printing", {
  before <- options(OutDec = ",", scipen = -9, digits = 3)
  on.exit(options(before))
  expect_equal(words(alpha = 0.0123456, replicates = 1000L), c("--alpha=0.0123456", "--replicates=1000"))
})

test_that("an argument that cannot be a flag is refused by name", {
  expect_error(words(100), "needs its name", class = "opchar_input_error")
  expect_error(words(set = list(n = NA)), "set$n: a value is NA", fixed = TRUE)
  expect_error(words(set = list(100)), "needs a name")
  expect_error(words(to = Inf), "to: a value is infinite")
  expect_error(words(plugin = mean), "class function")
  expect_error(words(seed = 1259730674813520045), "put it in quotes")
  expect_error(words(seed = 1, seed = 2), "given twice")
  expect_error(words(format = "json"), "data frames")
})
