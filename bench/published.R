# Matrices as their authors published them, beside the scores of TNT's trees. One thread, CPU time.
#
#   Rscript bench/published.R [seeds]
#
# Cells are read as TNT reads them. A search for TNT's score is given up after 60 seconds. Ni2013
# is then searched with default settings, and its consensus set beside that of TNT's trees.

source(file.path("bench", "common.R"))

seeds <- seq_len(as.integer(c(commandArgs(TRUE), 5)[[1]]))
published_file <- function(name) shared_data("..", "as-published", name)
published <- utils::read.delim(published_file("best.tsv"))

prepared_as_tnt <- function(file) {
  dataset <- suppressMessages(suppressWarnings(ReadAsPhyDat(published_file(file), asRanges = TRUE)))
  PrepareData(dataset, inapplicable = "missing")
}

one_search <- function(seed, prepared, ...) {
  set.seed(seed)
  seconds <- cpu_seconds(trees <- MaximizeParsimony(prepared, ..., verbosity = 0))
  # As in best.tsv, the split between the first taxon and all others is not counted.
  clades <- bluetail:::count_clades(ConsensusTree(trees))
  data.frame(
    seed, seconds, score = attr(trees, "score"), clades,
    representative = attr(trees, "representative")
  )
}

show_table("To TNT's score", rows_of(split(published, published$file), function(own) {
  prepared <- prepared_as_tnt(own$file)
  rescored <- TreeLength(ReadTrees(published_file(own$tree)), prepared)[[1]]
  runs <- rows_of(
    seeds, one_search, prepared, stopAtScore = rescored, maxTrees = 1, maxSeconds = 60
  )
  data.frame(
    own[c("file", "tnt")], rescored, reached = sum(runs$score <= rescored + 1e-6),
    median = stats::median(runs$seconds), slowest = max(runs$seconds)
  )
}))
show_table("Ni2013, whose trees from TNT have 84 clades in common", {
  rows_of(seeds, one_search, prepared_as_tnt("Ni2013.nex"))
})
