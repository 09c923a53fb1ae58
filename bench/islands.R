# Searching for and collecting every best tree, and the peak memory of a process that does.
#
#   Rscript bench/islands.R
#
# Times are the median, and the slowest, of five seeds.
# Memory is read from /proc, so it is known on Linux only.

source(file.path("bench", "common.R"))

collect_all <- function(name, threads, seed) {
  source(file.path("bench", "common.R"))
  dataset <- read_matrix("hsj2021", name)
  run <- timed_search(seed, dataset, maxTrees = Inf, nThreads = threads)
  cbind(run, peak_mb = peak_megabytes())
}

five_seeds <- function(name, threads) {
  in_new_process <- function(seed) callr::r(collect_all, list(name, threads, seed))
  runs <- do.call(rbind, lapply(1:5, in_new_process))
  data.frame(
    matrix = name, threads, score = max(runs$score), fewest_trees = min(runs$trees),
    seconds = stats::median(runs$seconds), slowest = max(runs$seconds), peak_mb = max(runs$peak_mb)
  )
}

runs <- expand.grid(threads = 1:2, name = c("brachiopods_primaries", "myriapods_primaries"))
show_table("All best trees", do.call(rbind, Map(five_seeds, paste(runs$name), runs$threads)))
