# Draws marks in base graphics: curves along a swept parameter, and otherwise a row of dots for each setting.

# Okabe and Ito's colours, which the colour-blind can tell apart, without their faint yellow.
series_colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
series_symbols <- c(16, 17, 15, 18, 1, 2, 0, 5, 6)
most_panels_on_page <- 6

draw_marks <- function(marks, col = series_colours, pch = series_symbols, ...) {
  marks <- marks[is.finite(marks$value), ]
  if (nrow(marks) == 0) {
    refuse("there are no values to plot")
  }
  rownames(marks) <- NULL
  series <- unique(marks$series)
  styles <- data.frame(series = series, col = rep_len(col, length(series)), pch = rep_len(pch, length(series)))
  panels <- split_into_panels(marks)
  pages <- split(panels, (seq_along(panels) - 1) %/% most_panels_on_page)

  before <- graphics::par(c("mfrow", "cex", "mar", "oma", "mgp", "las", "bty", "tcl"))
  asked <- grDevices::devAskNewPage(length(pages) > 1 && grDevices::dev.interactive())
  on.exit({
    graphics::par(before)
    grDevices::devAskNewPage(asked)
  })
  for (page in pages) {
    draw_page(page, marks, styles, panel_grid(length(pages[[1]])), list(...))
  }
  invisible(marks)
}

# The quantities of one setting stand side by side.
split_into_panels <- function(marks) {
  in_order <- function(values) factor(values, unique(values))
  setting <- ifelse(is.na(marks$position), "", marks$setting)
  unname(split(marks, list(in_order(marks$quantity), in_order(setting)), drop = TRUE, sep = "\n"))
}

panel_grid <- function(count) {
  c(ceiling(count / 2), min(count, 2))
}

draw_page <- function(panels, marks, styles, grid, settings) {
  graphics::par(mfrow = grid, mgp = c(2, 0.6, 0), las = 1, bty = "l", tcl = -0.3)
  graphics::par(cex = 0.85)
  width <- max(graphics::strwidth(styles$series, "inches")) + 0.5
  columns <- max(1, min(nrow(styles), floor(graphics::par("din")[[1]] / width)))
  graphics::par(oma = c(ceiling(nrow(styles) / columns) + 1, 0, 0, 0))
  graphics::par(settings)
  for (panel in panels) {
    # Panels of one quantity share a scale, so that they can be compared.
    alike <- marks[marks$quantity == panel$quantity[[1]], c("value", "lower", "upper", "reference")]
    draw <- if (is.na(panel$position[[1]])) draw_dots else draw_curves
    draw(panel, styles, range(unlist(alike), finite = TRUE))
  }
  graphics::legend(
    graphics::grconvertX(0.5, "ndc"), graphics::grconvertY(0, "ndc"), paste0(styles$series, "  "),
    col = styles$col, pch = styles$pch, ncol = columns, xjust = 0.5, yjust = 0, bty = "n", xpd = NA
  )
}

draw_curves <- function(panel, styles, limits) {
  graphics::par(mar = c(3.2, 3.5, 3, 1))
  # Bars at the same position would hide each other.
  gap <- min(diff(sort(unique(panel$position))), diff(range(panel$position)) / 4)
  panel$shifted <- panel$position + 0.2 * gap * dodge(panel$series, styles)
  graphics::plot(range(panel$shifted), limits, type = "n", xlab = panel$along[[1]], ylab = "")
  draw_heading(panel$quantity[[1]], panel$setting[[1]])
  graphics::abline(h = unique(panel$reference), lty = 2, col = "grey50")
  for (i in seq_len(nrow(styles))) {
    own <- panel[panel$series == styles$series[[i]], ]
    own <- own[order(own$position), ]
    graphics::segments(own$shifted, own$lower, own$shifted, own$upper, col = styles$col[[i]])
    graphics::lines(own$shifted, own$value, type = "o", col = styles$col[[i]], pch = styles$pch[[i]])
  }
}

draw_dots <- function(panel, styles, limits) {
  settings <- unique(panel$setting)
  labels <- shorten_to_fit(settings, 0.4 * graphics::par("fin")[[1]])
  margin <- max(graphics::strwidth(labels, "inches")) / graphics::par("csi") + 1.5
  graphics::par(mar = c(2.5, margin, 3, 1))
  graphics::plot(limits, c(1, 1), type = "n", ylim = c(length(settings) + 0.5, 0.5), yaxt = "n", xlab = "", ylab = "")
  graphics::axis(2, seq_along(settings), labels, tick = FALSE)
  draw_heading(panel$quantity[[1]], "")
  graphics::abline(h = seq_along(settings)[-1] - 0.5, col = "grey90")
  graphics::abline(v = unique(panel$reference), lty = 2, col = "grey50")
  height <- match(panel$setting, settings) + 0.8 * dodge(panel$series, styles)
  style <- styles[match(panel$series, styles$series), ]
  graphics::segments(panel$lower, height, panel$upper, height, col = style$col)
  graphics::points(panel$value, height, col = style$col, pch = style$pch)
}

draw_heading <- function(quantity, setting) {
  graphics::mtext(quantity, line = 1.4, font = 2, cex = graphics::par("cex"))
  graphics::mtext(setting, line = 0.3, cex = graphics::par("cex"))
}

# Each series' place between -0.5 and 0.5.
dodge <- function(series, styles) {
  (match(series, styles$series) - 0.5) / nrow(styles) - 0.5
}

# Cuts from the middle, since settings tend to differ at their ends.
shorten_to_fit <- function(labels, inches) {
  kept <- floor(nchar(labels) * inches / graphics::strwidth(labels, "inches") / 2)
  short <- paste0(substr(labels, 1, kept - 1), "...", substring(labels, nchar(labels) - kept + 2))
  ifelse(2 * kept >= nchar(labels), labels, short)
}
