library(testthat)
library(opchar)

# The runs are too short for Java's optimising compiler to repay its time.
Sys.setenv(OPCHAR_JAVA_OPTS = paste("-XX:TieredStopAtLevel=1", Sys.getenv("OPCHAR_JAVA_OPTS")))

test_check("opchar")
