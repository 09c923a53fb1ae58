# A noisy matrix in which characters 2 and 3 depend on character 1.
noisy_dataset <- function(n_taxa, n_characters = 12, tokens = c(0, 0, 1, 1, 2, "?", "-")) {
  cells <- matrix(sample(tokens, n_taxa * n_characters, TRUE), n_taxa)
  cells[, 1] <- sample(rep_len(c(0, 1, 1, 0, 1), n_taxa))
  cells[, 2:3] <- ifelse(cells[, c(1, 1)] == 1, sample(0:1, 2 * n_taxa, TRUE), "-")
  MatrixToPhyDat(cells, letters[seq_len(n_taxa)])
}

# Each criterion, as arguments for a noisy_dataset().
noisy_criteria <- function() {
  tail <- CharacterHierarchy("1" = 2:3)
  list(
    list(), list(inapplicable = "missing"), list(inapplicable = "extra state"), list(concavity = 3),
    list(concavity = 3, extended_iw = TRUE), list(inapplicable = "xform", hierarchy = tail),
    list(inapplicable = "hsj", hierarchy = tail, hsj_alpha = 0.5)
  )
}

# Every unrooted tree of the taxa, rooted on the first, with its splits and its topology as text.
enumerated_trees <- local({
  known <- list()
  function(n_taxa) {
    key <- as.character(n_taxa)
    if (is.null(known[[key]])) {
      trees <- as_tree_list(phangorn::allTrees(n_taxa, tip.label = letters[seq_len(n_taxa)]))
      splits <- lapply(trees, split_names)
      known[[key]] <<- list(trees = trees, splits = splits, names = vapply(splits, toString, ""))
    }
    known[[key]]
  }
})

# The topologies that enumeration finds best, as topology_names() spells them.
best_by_enumeration <- function(prepared, allowed = TRUE) {
  all <- enumerated_trees(length(prepared))
  scores <- ifelse(rep_len(allowed, length(all$trees)), TreeLength(all$trees, prepared), Inf)
  sort(all$names[scores < min(scores) + 1e-9])
}

packaged_dataset <- function() {
  ReadAsPhyDat(system.file("extdata", "example.nex", package = "bluetail"))
}

# Real worker processes, which have loaded this very bluetail and then evaluated `setup`. Returns
# their process numbers.
local_workers <- function(n, setup = NULL, env = parent.frame()) {
  testthat::skip_on_cran()
  testthat::skip_if_not_installed("future")
  cluster <- parallelly::makeClusterPSOCK(n)
  parallel::clusterCall(cluster, bluetail_loader(), bluetail_home())
  parallel::clusterCall(cluster, eval, setup)
  workers <- unlist(parallel::clusterCall(cluster, Sys.getpid))
  before <- future::plan(future::cluster, workers = cluster)
  withr::defer(envir = env, {
    future::plan(before)
    for (node in seq_len(n)) try(parallel::stopCluster(cluster[node]), silent = TRUE)
  })
  workers
}

# Evaluates code under a plan of two real worker processes that have loaded this very bluetail.
with_two_workers <- function(code) {
  local_workers(2)
  code
}
