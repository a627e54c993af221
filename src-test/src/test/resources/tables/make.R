# Writes 48 synthetic patients as CSV and in SAS's formats, with haven 2.5.1.
set.seed(8)
n <- 48
d <- data.frame(study = rep(c("trial", "Zürich"), c(32, 16)), arm = c(rep(1:0, 16), rep(0, 16)),
                age = round(rnorm(n, 60, 9), 1), sex = sample(c("F", "M"), n, TRUE), income = round(rlnorm(n, 7), 2))
d$outcome <- round(0.1 * (d$age - 60) + d$arm + rnorm(n), 4)
d$age[5] <- NA
d$outcome[40] <- NA
write.csv(d, "patients.csv", row.names = FALSE, quote = FALSE, fileEncoding = "UTF-8")
haven::write_xpt(d, "patients-5.xpt", version = 5, name = "PATIENTS")
haven::write_xpt(d, "patients-8.xpt", version = 8, name = "PATIENTS")
haven::write_sas(d, "patients.sas7bdat")
