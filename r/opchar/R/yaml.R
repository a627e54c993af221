# Writes nested lists as YAML. All text is quoted, so none can turn into a number, a comment or structure.

yaml_lines <- function(value, place) {
  if (is.data.frame(value)) {
    value <- lapply(seq_len(nrow(value)), function(row) lapply(value, `[[`, row))
  }
  if (is_inline(value)) {
    return(yaml_inline(value, place))
  }
  if (is.null(names(value))) yaml_sequence(value, place) else yaml_mapping(value, place)
}

is_inline <- function(value) {
  length(value) == 0 || (!is.list(value) && is.null(names(value)))
}

yaml_inline <- function(value, place) {
  # list() may stand for an empty list or an empty mapping, and the program takes null for either.
  if (length(value) == 0) {
    return(if (is.null(value) || is.list(value)) "null" else "[]")
  }
  if (is.language(value)) {
    refuse(place, ": write a formula as text, such as \"bernoulli(0.4)\"")
  }
  text <- value_text(value, place)
  if (is.character(value) || is.factor(value)) {
    text <- yaml_quoted(text)
  }
  if (length(value) == 1 && !inherits(value, "AsIs")) text else paste0("[", paste(text, collapse = ", "), "]")
}

yaml_sequence <- function(items, place) {
  unlist(lapply(seq_along(items), function(i) {
    lines <- yaml_lines(items[[i]], paste0(place, "[[", i, "]]"))
    paste0(c("- ", rep("  ", length(lines) - 1)), lines)
  }))
}

yaml_mapping <- function(entries, place) {
  if (!is_fully_named(entries)) {
    refuse(place, ": either every element needs a name, or none may have one")
  }
  unlist(Map(function(name, value) {
    key <- paste0(yaml_quoted(name), ":")
    lines <- yaml_lines(value, paste0(place, "$", name))
    if (is_inline(value)) paste(key, lines) else c(key, paste0("  ", lines))
  }, as_utf8(names(entries)), entries), use.names = FALSE)
}

yaml_quoted <- function(text) {
  vapply(as_utf8(text), function(one) {
    codes <- utf8ToInt(one)
    if (anyNA(codes)) {
      refuse("the study has text that is not valid in its encoding: ", encodeString(one, quote = "'"))
    }
    # YAML forbids or folds some of these, and the program tidies the invisible spaces away.
    hidden <- codes < 0x20 | codes %in% c(0x7f:0xa0, 0x200b, 0x2028, 0x2029, 0xfeff) | codes > 0xfffd
    characters <- intToUtf8(codes, multiple = TRUE)
    characters <- ifelse(characters %in% c("\"", "\\"), paste0("\\", characters), characters)
    characters[hidden] <- sprintf("\\U%08X", codes[hidden])
    paste0("\"", paste(characters, collapse = ""), "\"")
  }, "", USE.NAMES = FALSE)
}
