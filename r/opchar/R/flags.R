# Turns arguments into flags by their form alone, so that a new flag of the program needs nothing here.

# No shell sees these paths, so nothing else would expand a tilde.
path_flags <- c("out", "plugin", "baseline", "junit")

# For these a named vector means name=value, as a list does for every flag. Elsewhere its names are an accident.
pair_flags <- c("set", "option", "arm", "outcome", "event", "where")

# The arguments in a function's dots, without those that are NULL.
collect_flags <- function(...) {
  flags <- list(...)
  if (length(flags) == 0) {
    return(flags)
  }
  if (!is_fully_named(flags)) {
    refuse("every flag needs its name, as in replicates = 1000")
  }
  names(flags) <- chartr("-", "_", names(flags))
  unwanted <- intersect(names(flags), c("format", "help", "version"))
  if (length(unwanted) > 0) {
    refuse(unwanted[[1]], ": this flag has no use in R, where the results are data frames")
  }
  repeated <- names(flags)[duplicated(names(flags))]
  if (length(repeated) > 0) {
    refuse(repeated[[1]], ": given twice; put several values in a vector or a list")
  }
  Filter(Negate(is.null), flags)
}

with_defaults <- function(flags, ...) {
  defaults <- list(...)
  c(flags, defaults[setdiff(names(defaults), names(flags))])
}

flag_words <- function(flags) {
  as.character(unlist(Map(words_of_flag, names(flags), flags), use.names = FALSE))
}

# With the value after an equals sign, one that starts with a hyphen cannot pass for a flag.
words_of_flag <- function(name, value) {
  flag <- paste0("--", chartr("_", "-", name))
  if (isTRUE(value)) {
    return(flag)
  }
  if (isFALSE(value) || identical(value, list())) {
    return(character())
  }
  is_pairs <- is.list(value) || (name %in% pair_flags && !is.null(names(value)))
  values <- if (is_pairs) pair_text(value, name) else value_text(value, name)
  if (name %in% path_flags) {
    values <- expand_tilde(values)
  }
  paste0(flag, "=", values)
}

# list(n = 100) gives n=100, and list(ttp = list(screen = 0.1)) gives ttp.screen=0.1.
pair_text <- function(pairs, place) {
  if (!is_fully_named(pairs)) {
    refuse(place, ": every element of the list needs a name, as in list(n = 100)")
  }
  unlist(Map(function(key, value) {
    inner <- paste0(place, "$", key)
    if (is.list(value)) {
      paste0(key, ".", pair_text(value, inner))
    } else {
      paste0(key, "=", paste(value_text(value, inner), collapse = "|"))
    }
  }, as_utf8(names(pairs)), pairs), use.names = FALSE)
}

expand_tilde <- function(paths) {
  in_home <- startsWith(paths, "~")
  paths[in_home] <- path.expand(paths[in_home])
  paths
}
