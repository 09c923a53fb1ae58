# One search on two threads, beside two one-thread searches side by side.
#
#   Rscript bench/threads.R
#
# All have the same seed and default settings, so they do the same work. Needs two idle cores.
# `busy` is the share of the time that both threads worked, which a shared machine disturbs less.

source(file.path("bench", "common.R"))

compare <- function(folder, name, ...) {
  dataset <- read_matrix(folder, name)
  search <- function(threads) timed_search(1, dataset, nThreads = threads, ...)
  rounds <- replicate(5, {
    apart <- do.call(rbind, parallel::mclapply(c(1, 1), search, mc.cores = 2))
    time <- system.time(together <- search(2))
    stopifnot(together$score == apart$score, together$trees == apart$trees)
    c(
      side_by_side = mean(apart$seconds), two_threads = together$seconds,
      throughput = mean(apart$seconds) / 2 / together$seconds,
      busy = time[["user.self"]] / 2 / time[["elapsed"]]
    )
  })
  data.frame(matrix = name, as.list(apply(rounds, 1, stats::median)))
}

show_table("Seconds, the median of five rounds", rbind(
  compare("bgs2017", "Zanol2014", effort = 4), compare("large", "Legg173")
))
