# Large matrices on one thread, beside TreeSearch 2.0 given 90 seconds.
#
#   Rscript bench/large.R [plot.png]
#
# Times to a score are over five seeds, and a run is given up after 60 seconds. The plot shows
# score against time for the first seed. TreeSearch is used if installed, or at
# BLUETAIL_TREESEARCH_2; otherwise its scores on record stand in.

source(file.path("bench", "common.R"))

seeds <- 1:5
# The peer's scores on record, and the best that were known before bluetail.
matrices <- data.frame(
  name = c("MB_X30754", "Legg173", "Conrad223", "MB876"),
  peer = c(1175, 1367, 3415, 30928), known = c(1145, 1350, 3386, 30928)
)
datasets <- lapply(stats::setNames(nm = matrices$name), read_matrix, folder = "large")

time_to <- function(dataset, score) {
  runs <- timed_searches(seeds, dataset, stopAtScore = score, maxTrees = 1, maxSeconds = 60)
  data.frame(
    score, reached = sum(runs$score <= score), median = stats::median(runs$seconds),
    slowest = max(runs$seconds)
  )
}

our_trace <- function(dataset, seconds = 15) {
  trace <- NULL
  note <- function(progress) {
    trace <<- rbind(trace, data.frame(seconds = progress$seconds, score = progress$best_score))
  }
  timed_search(1, dataset, maxTrees = 1, maxSeconds = seconds, progressCallback = note)
  trace
}

draw <- function(name, ours, theirs, known) {
  traces <- lapply(list(ours, theirs), function(trace) {
    trace[is.finite(trace$score) & trace$score > 0 & trace$score < 2 * known, ]
  })
  last <- vapply(traces, function(trace) min(trace$score, Inf), 0)
  top <- max(last[is.finite(last)], known)
  graphics::plot(
    NA, log = "x", xlim = c(0.05, 120), ylim = c(min(last, known), 2 * top - min(last, known) + 10),
    main = sprintf("%s, %d taxa", name, length(datasets[[name]])), xlab = "Seconds", ylab = "",
    xaxt = "n"
  )
  graphics::axis(1, c(0.1, 1, 10, 100), c(0.1, 1, 10, 100))
  graphics::abline(h = known, lty = 3, col = "grey40")
  for (i in which(lengths(traces) > 0)) {
    score <- cummin(traces[[i]]$score)
    graphics::lines(traces[[i]]$seconds, score, type = "s", lwd = 2, col = colours[[i]])
    graphics::points(max(traces[[i]]$seconds), min(score), pch = 19, col = colours[[i]])
  }
}
colours <- c(bluetail = "#0072B2", `TreeSearch 2.0` = "#D55E00", `Best known before` = "grey40")

for (simd in setdiff(instruction_sets(), "portable")) {
  options(bluetail.simd = simd)
  for (goal in c("peer", "known")) {
    times <- do.call(rbind, Map(time_to, datasets, matrices[[goal]]))
    show_table(sprintf("Seconds to the %s score, %s", goal, simd), cbind(matrices["name"], times))
  }
}
options(bluetail.simd = NULL)
ours <- lapply(datasets, our_trace)
theirs <- Map(datasets, matrices$peer, f = function(dataset, recorded) {
  found <- peer_search(dataset, 90)
  if (is.null(found)) data.frame(seconds = 90, score = recorded) else found
})
final <- function(traces, column) {
  vapply(traces, function(trace) utils::tail(c(NA, trace[[column]]), 1), NA_real_)
}
reached_at <- function(trace, score) min(trace$seconds[trace$score <= score], Inf)
show_table("One run of each", data.frame(
  matrices["name"], bluetail = final(ours, "score"), seconds = final(ours, "seconds"),
  peer = final(theirs, "score"), peer_seconds = final(theirs, "seconds"),
  peer_over_ours = final(theirs, "seconds") / mapply(reached_at, ours, final(theirs, "score"))
))

for (file in utils::head(commandArgs(TRUE), 1)) {
  grDevices::png(file, 8, 6, "in", res = 110)
  graphics::par(mfrow = c(2, 2), mar = c(4, 4, 2, 1), oma = c(0, 1.5, 0, 0), las = 1, bty = "l")
  Map(draw, matrices$name, ours, theirs, matrices$known)
  graphics::legend("topleft", names(colours), col = colours, lty = c(1, 1, 3), lwd = 2, bty = "n")
  graphics::mtext("Best score so far", 2, outer = TRUE, las = 0)
  grDevices::dev.off()
}
