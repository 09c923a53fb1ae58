#' Search jackknifed or bootstrapped data
#'
#' Finds the best trees for random reweightings of the characters. The share of replicates that
#' have a clade is its support, which [JackLabels()] counts.
#'
#' | `method` | Each replicate |
#' |---|---|
#' | `"jackknife"` | keeps `proportion` of the characters, rounded up |
#' | `"bootstrap"` | draws as many characters as there are, with replacement |
#' | `"symmetric"` | drops each character with chance 1 - `proportion`, and as often doubles it |
#'
#' Characters keep their types and weights; excluded ones are not drawn. Given a `hierarchy`, a
#' controller and all its dependents are drawn as one.
#'
#' A replicate supports only the clades that all its best trees share. So where there are more than
#' `maxTrees`, those that break a clade of the others are sought and kept first, as by
#' [MaximizeParsimony()].
#'
#' Each search is brief, and one that misses a tie overstates support. On a hard matrix of 75 taxa,
#' frequencies were 0.4 points higher on average than with `effort = 40`, which took 12 times as
#' long. For values to publish, check that a higher `effort` does not lower them.
#'
#' [set.seed()] fixes the result, on any number of threads, and on the workers of a
#' `future::plan()` too. After `maxSeconds` or Ctrl-C, the finished replicates are returned.
#'
#' @inheritParams MaximizeParsimony
#' @param tree A `phylo`, or a `multiPhylo` of which the best is taken: one more start for each
#'   replicate, besides trees built afresh. It is not needed. Taxa that it lacks are left out.
#' @param method Character string: `"jackknife"`, `"bootstrap"` or `"symmetric"`.
#' @param proportion Number between 0 and 1; at least 0.5 for symmetric resampling.
#' @param ... TreeSearch's tuning arguments, such as `ratchIter` and `maxHits`. They have no effect,
#'   and a message says so once.
#' @param nReplicates Whole number of replicates.
#' @param effort Number: multiplies the work of each search.
#' @param maxTrees Whole number: the most trees to keep from each replicate. With few, some ties
#'   are missed and support is overstated.
#' @param maxSeconds Number: the time limit for all replicates together; 0 or `Inf` for none.
#' @param verbosity Number: above 0, show progress.
#' @return For one replicate, the `multiPhylo` of its best trees, whose attribute `score` is theirs
#'   under its weights. For `nReplicates` above 1, a list of those.
#' @references
#' Farris, J. S., Albert, V. A., Kallersjo, M., Lipscomb, D. & Kluge, A. G. (1996) Parsimony
#' jackknifing outperforms neighbor-joining. *Cladistics* 12, 99--124.
#'
#' Felsenstein, J. (1985) Confidence limits on phylogenies: an approach using the bootstrap.
#' *Evolution* 39, 783--791.
#'
#' Goloboff, P. A., Farris, J. S., Kallersjo, M., Oxelman, B., Ramirez, M. J. & Szumik, C. A. (2003)
#' Improvements to resampling measures of group support. *Cladistics* 19, 324--332.
#' @examples
#' dataset <- ReadAsPhyDat(system.file("extdata", "example.nex", package = "bluetail"))
#' consensus <- ConsensusTree(MaximizeParsimony(dataset))
#' replicates <- Resample(dataset, nReplicates = 100)
#' consensus$node.label <- JackLabels(consensus, replicates)
#' @family consensus and support
#' @export
Resample <- function(dataset, tree = NULL, method = "jackknife", proportion = 2 / 3, ...,
                     nReplicates = 1L, concavity = Inf, inapplicable = "bgs", hierarchy = NULL,
                     hsj_alpha = 1, extended_iw = FALSE, xpiwe_r = 0.5, xpiwe_max_f = 5,
                     constraint = NULL, outgroup = NULL, effort = 1, maxTrees = 50L,
                     maxSeconds = Inf, nThreads = 1L, verbosity = 1L) {
  idle <- c(peer_tuning_names, control_names, "maxHits", "tolerance")
  note_unused_arguments(names(check_known_arguments(list(...), idle)))
  method <- check_choice(method, resampling_methods)
  if (method == "bootstrap" && !missing(proportion)) {
    warn_bluetail("idle_argument", "{.arg proportion} has no effect on the bootstrap.")
  }
  check_number(nReplicates, 1, 1e6, whole = TRUE)
  check_number(maxTrees, 1, 1e6, whole = TRUE)
  settings <- trial_settings(effort, maxSeconds, nThreads, verbosity %||% 1)
  prepared <- as_prepared(dataset)
  outgroup <- outgroup_names(outgroup, prepared)
  start <- starting_point(tree, prepared)
  prepared <- check_has_clades(start$prepared)
  constraints <- native_constraints(constraint, prepared, outgroup)
  search <- resampling_search(draw_factors(prepared, method, proportion, nReplicates), maxTrees)
  found <- finished_replicates(
    run_trials(nReplicates, search, prepared, constraints, start$edges, settings, "Resampling")
  )
  if (!all(vapply(found, `[[`, NA, "permitted"))) {
    refuse_constraints(constraints, names(prepared))
  }
  replicates <- replicate_trees(found, names(prepared), outgroup)
  if (nReplicates == 1) replicates[[1]] else replicates
}

#' The native search for `run_trials()`
#' @param factors Double matrix from `draw_factors()`.
#' @param maxTrees Whole number.
#' @noRd
resampling_search <- function(factors, maxTrees) {
  list(factors, maxTrees)
  function(batch, numbers, tick) {
    .Call(wrap__resample_trees, batch, factors[, numbers], as.double(maxTrees), tick)
  }
}

#' Refuse data with too few taxa to tell trees apart
#' @param prepared Prepared data.
#' @noRd
check_has_clades <- function(prepared) {
  if (length(prepared) < 4L) {
    abort_bluetail("dataset", "Support needs at least four taxa, not {length(prepared)}.")
  }
  prepared
}

#' Drop the replicates that were not finished, and say so
#' @param found List from `run_trials()`.
#' @noRd
finished_replicates <- function(found) {
  done <- lengths(found) > 0L
  if (!any(done)) {
    abort_bluetail("unfinished", "The work was stopped before any replicate had finished.")
  }
  if (!all(done)) {
    warn_bluetail(
      "unfinished", "The work was stopped after {sum(done)} of {length(done)} replicates."
    )
  }
  found[done]
}

#' A `multiPhylo` for each replicate
#' @param found List of the replicates' `edges` and `score`.
#' @param taxa Character vector.
#' @param outgroup Character vector or `NULL`.
#' @noRd
replicate_trees <- function(found, taxa, outgroup) {
  edges <- lapply(found, `[[`, "edges")
  if (!is.null(outgroup)) {
    # That some replicates break up the outgroup is a result, not a fault.
    rooted <- without_warning(
      "outgroup", root_edges(unlist(edges, FALSE), taxa, outgroup_positions(outgroup, taxa))
    )
    edges <- unname(split(rooted, rep(seq_along(edges), lengths(edges))))
  }
  scored <- function(own, result) structure(new_multiphylo(own, taxa), score = result$score)
  Map(scored, edges, found)
}
