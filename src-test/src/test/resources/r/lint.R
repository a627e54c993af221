# Lints all R code in the project. Run it from the project's root.

# The linter looks a package's own functions up in its installed copy.
installed <- tempfile()
dir.create(installed)
install.packages("r/opchar", installed, repos = NULL, type = "source", quiet = TRUE)
.libPaths(c(installed, .libPaths()))

files <- list.files(pattern = "[.](R|Rhtml)$", recursive = TRUE)
files <- files[!grepl("(^|/)(target|runs)/", files)]
stopifnot("r/opchar/R/simulate.R" %in% files)
lints <- unlist(lapply(files, lintr::lint), recursive = FALSE)
for (lint in lints) print(lint)
quit(status = as.integer(length(lints) > 0))
