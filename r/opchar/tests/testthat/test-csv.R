read_lines <- function(...) {
  file <- tempfile()
  write_bytes(c(...), file)
  read_table(file)
}

test_that("labels stay text, and empty cells are missing", {
  table <- read_lines("scenario,method,code,value,mcse,note", "NA,1,001,-1.5e-9,,", "T,2,002,Infinity,,")
  expect_identical(table, data.frame(
    scenario = c("NA", "T"), method = c("1", "2"), code = c("001", "002"),
    value = c(-1.5e-9, Inf), mcse = NA_real_, note = NA_character_
  ))
})

test_that("only the apostrophe that guards a formula is removed", {
  table <- read_lines("method", "'=a", "''+b", "' -c", "'d", "\"e\\\"\",\nf\"")
  expect_identical(table$method, c("=a", "'+b", " -c", "'d", "e\\\",\nf"))
})

test_that("a table without rows keeps its types", {
  expect_identical(read_lines("method,count"), data.frame(method = character(), count = numeric()))
})
