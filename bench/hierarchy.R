# The cost of searching under the hierarchical criteria, beside the same search under bgs.
#
#   Rscript bench/hierarchy.R [seeds] [most seconds for a search]
#
# Two matrices have their authors' hierarchies, and four have those of InferHierarchy(); a last
# one is made to be slow. Searches use one thread and the default settings; those with
# `maxTrees = 1` leave out the collecting of equally good trees, whose number differs between
# criteria. A time is the median over the seeds, in CPU seconds. `stopped` counts the searches that
# met the time limit.

source(file.path("bench", "common.R"))

given <- as.numeric(commandArgs(TRUE))
seeds <- seq_len(c(given, 5)[[1]])
most_seconds <- c(given[-1], 120)[[1]]

time_search <- function(seed, prepared, settings) {
  set.seed(seed)
  arguments <- c(list(prepared, maxSeconds = most_seconds, verbosity = 0), settings)
  time <- system.time(trees <- do.call(MaximizeParsimony, arguments))
  c(
    seconds = time[["user.self"]] + time[["sys.self"]], score = attr(trees, "score"),
    trees = length(trees), replicates = attr(trees, "replicates"),
    stopped = time[["elapsed"]] >= most_seconds
  )
}

compare_criteria <- function(dataset, hierarchy, settings) {
  rows <- lapply(c("bgs", "hsj", "xform"), function(criterion) {
    prepared <- suppressWarnings(
      PrepareData(dataset, inapplicable = criterion, hierarchy = hierarchy),
      classes = "bluetail_warning_coding"
    )
    runs <- vapply(seeds, time_search, numeric(5), prepared, settings)
    data.frame(
      criterion, t(apply(runs[1:4, , drop = FALSE], 1, stats::median)),
      slowest = max(runs["seconds", ]), stopped = sum(runs["stopped", ]),
      at_best = sum(runs["score", ] < min(runs["score", ]) + 1e-9)
    )
  })
  rows <- do.call(rbind, rows)
  cbind(rows, over_bgs = rows$seconds / rows$seconds[[1]])
}

compare_settings <- function(dataset, hierarchy) {
  rbind(
    cbind(settings = "default", compare_criteria(dataset, hierarchy, list())),
    cbind(settings = "maxTrees = 1", compare_criteria(dataset, hierarchy, list(maxTrees = 1)))
  )
}

for (name in c("myriapods", "brachiopods")) {
  hierarchy <- ReadHierarchy(shared_data("hsj2021", paste0(name, ".types")))
  show_table(name, compare_settings(read_matrix("hsj2021", name), hierarchy))
}
for (name in c("Zhu2013", "Zanol2014", "Giles2015", "OMeara2014")) {
  dataset <- read_matrix("bgs2017", name)
  show_table(name, compare_settings(dataset, suppressWarnings(InferHierarchy(dataset))))
}

# The worst case that we know: a large block whose controller is unknown in most taxa, so that any
# part of the tree may lack the structure. It controls all that is `-` where it has state 2.
dataset <- read_matrix("bgs2017", "OMeara2014")
cells <- PhyDatToMatrix(dataset)
dependents <- which(cells[cells[, 265] == "2", ] == "-")
hierarchy <- CharacterHierarchy("265:0,1" = unname(dependents))
show_table(
  sprintf("OMeara2014, with one block of %d under a doubtful controller", length(dependents)),
  compare_criteria(dataset, hierarchy, list())
)
