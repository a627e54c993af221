test_that("lists, vectors and data frames become YAML", {
  study <- list(
    a = list(b = 1e5, c = c(0.1, 0.1 + 0.2), d = c(e = TRUE)),
    f = list("x", list(id = "y", g = I(2))),
    h = list(),
    i = data.frame(size = 1:2, name = factor(c("p", "q")))
  )
  expect_equal(yaml_lines(study, "study"), c(
    '"a":', '  "b": 100000', '  "c": [0.1, 0.30000000000000004]', '  "d":', '    "e": true',
    '"f":', '  - "x"', '  - "id": "y"', '    "g": [2]',
    '"h": null',
    '"i":', '  - "size": 1', '    "name": "p"', '  - "size": 2', '    "name": "q"'
  ))
})

test_that("text cannot break out of its quotes", {
  expect_equal(yaml_quoted(c("", "null", "a\"\\\n# b: c")), c('""', '"null"', '"a\\"\\\\\\U0000000A# b: c"'))
  expect_equal(yaml_quoted(iconv("\u00e9\u00a0", "UTF-8", "latin1")), '"\u00e9\\U000000A0"')
})

test_that("every number is written so that it reads back", {
  numbers <- c(sin(1:2000) * 10^(-20:19), .Machine$double.xmax, 2^-1074)
  expect_identical(as.double(number_text(numbers)), numbers)
})

test_that("what YAML cannot hold is refused at its place", {
  expect_error(yaml_lines(list(a = list(list(b = NA))), "study"), "study$a[[1]]$b: a value is NA", fixed = TRUE)
  expect_error(yaml_lines(list(a = list(b = 1, 2)), "study"), "study$a: either", fixed = TRUE)
  expect_error(yaml_lines(list(outcome = ~ normal(0, 1)), "study"), "formula as text")
  expect_error(run(42), "study: expected", class = "opchar_input_error")
})

test_that("only a patient file's path is made absolute", {
  scenario <- list(let = list(data = "a"), external = list(list(size = 1), list(data = c("b.csv", "/c.csv"))))
  placed <- place_patient_files(scenario, tempdir())
  expect_equal(placed$let, scenario$let)
  expect_equal(placed$external[[2]]$data, c(file.path(getwd(), "b.csv"), "/c.csv"))
})
