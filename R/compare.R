#' Does the treatment of inapplicable cells matter?
#'
#' Repeats the study of Brazeau, Guillerme & Smith on your matrix. It searches under `"bgs"`,
#' `"missing"` and `"extra state"`, and under `"hsj"` if there is a hierarchy; scores every set of
#' trees under every treatment; and counts the best trees and the consensus clades that they share.
#' Printing says in plain words whether the choice matters, and [plot.bluetail_comparison()] shows
#' how.
#'
#' A tree is best under a treatment if it has the best score, whichever search found it. So sets
#' overlap properly even where only a sample of each is kept. Where another search's trees show that
#' one has missed something, it is run again from them.
#'
#' The searches run on the workers of a `future::plan()`, if there is one. Ctrl-C abandons the
#' comparison; to bound its time, use `maxSeconds`.
#'
#' @inheritParams MaximizeParsimony
#' @param hierarchy A [CharacterHierarchy()], to compare `"hsj"` too; or `NULL`. `"hsj"` has no
#'   implied weights.
#' @param ... For `CompareTreatments()`, passed to each [MaximizeParsimony()], such as `outgroup`,
#'   `constraint`, `effort` and `nThreads`. For `print()`, passed to [print.data.frame()].
#' @param maxTrees Whole number: the most trees to keep from each search. Below 20 it counts as 20,
#'   as the consensus of fewer may claim clades that the whole set lacks.
#' @param maxSeconds Number: the time limit for all searches together; 0 or `Inf` for none.
#' @param verbosity Number: above 0, show progress.
#' @param bestTrees Trees that you know already, with all taxa and within any `constraint`; or
#'   `NULL`. They count as if a search had found them. If they come from a search of the prepared
#'   `dataset` that spent its budget, that search is not made again, and the others start from them.
#' @param xform Logical: compare `"xform"` too? It needs a hierarchy.
#' @param x A `bluetail_comparison`.
#' @return A list of class `bluetail_comparison`:
#'   * `verdict`: `"same trees"`; `"same consensus"`; `"resolution"`, if the strict consensus trees
#'     differ but do not contradict each other; or `"conflict"`;
#'   * `summary`: a data frame of each `treatment`, its best `score`, its number of `trees`, whether
#'     the search `exhausted` them, and the `clades` of their strict consensus;
#'   * `trees`, `consensus`: lists of each treatment's best trees, and of their strict consensus;
#'   * `pool`: all those trees, each once;
#'   * `scores`, `optimal`: matrices with a row for each tree of `pool` and a column for each
#'     treatment: its score, and whether that is the best;
#'   * `overlap`: a data frame with a row for each combination of treatments, from all downwards,
#'     and the `trees` and consensus `clades` that just those have;
#'   * `conflicts`: a matrix of how many clades of the row's consensus the column's contradicts;
#'   * `cut_short`: for each treatment, whether the clock ended its search;
#'   * `alpha`: given a hierarchy, the `"hsj"` scores of `pool`, with a column for each alpha.
#'
#' `format()` gives the paragraphs that are printed.
#' @references
#' Brazeau, M. D., Guillerme, T. & Smith, M. R. (2019) An algorithm for morphological phylogenetic
#' analysis with inapplicable data. *Systematic Biology* 68, 619--631.
#'
#' Hopkins, M. J. & St. John, K. (2021) Incorporating hierarchical characters into phylogenetic
#' analysis. *Systematic Biology* 70, 1163--1180.
#' @examples
#' dataset <- ReadAsPhyDat(system.file("extdata", "example.nex", package = "bluetail"))
#' comparison <- CompareTreatments(dataset)
#' comparison
#' plot(comparison)
#' @family fit and comparison
#' @export
CompareTreatments <- function(dataset, hierarchy = NULL, ..., concavity = Inf, hsj_alpha = 1,
                              extended_iw = FALSE, xpiwe_r = 0.5, xpiwe_max_f = 5,
                              maxTrees = 1000L, maxSeconds = Inf, verbosity = 1L,
                              bestTrees = NULL, xform = FALSE) {
  check_comparable(list(...), also = "inapplicable")
  maxTrees <- max(check_number(maxTrees, 1, whole = TRUE), 20)
  time_left <- countdown(time_limit(maxSeconds))
  kept <- if (inherits(dataset, "bluetail_prepared") && missing(hierarchy)) dataset
  has_hierarchy <- !is.null(hierarchy %||% prepared_criterion(kept)$hierarchy)
  widest <- if (has_hierarchy) "hsj" else "bgs"
  prepared <- as_prepared(dataset, c(given_criterion(), inapplicable = widest))
  if (missing(xform) && identical(prepared_criterion(kept)$inapplicable, "xform")) {
    inform_bluetail("treatments", "{.val xform} is compared only with {.code xform = TRUE}.")
  }
  treatments <- c(
    "bgs", "missing", extra_state_if_possible(prepared), if (has_hierarchy) "hsj",
    if (check_flag(xform)) "xform"
  )
  criteria <- sapply(treatments, simplify = FALSE, function(treatment) {
    with_criterion(prepared, inapplicable = treatment)
  })
  search <- searcher(list(..., maxTrees = maxTrees, verbosity = 0))
  check_number(verbosity)
  show <- progress_display("Comparing treatments", verbosity, length(criteria), environment())
  spent <- spent_treatment(bestTrees, kept, criteria)
  found <- search_each_treatment(criteria, search, time_left, show, bestTrees, spent)
  new_comparison(found, criteria)
}

#' Refuse the arguments that would keep searches from giving just their best, binary trees
#' @param passed List of arguments of [MaximizeParsimony()].
#' @param also Character vector of others to refuse.
#' @noRd
check_comparable <- function(passed, also = NULL) {
  fixed <- c(also, "tree", "suboptimal", "tolerance", "collapse", "stopAtScore")
  refused <- fixed[pmatch(rlang::names2(passed), fixed, nomatch = 0L)]
  if (length(refused) > 0L) {
    abort_bluetail("argument", "{.arg {refused}} {?has/have} no place in a comparison.")
  }
  passed
}

#' Arguments for [MaximizeParsimony()], parted into the `criterion` and those for the `search`
#' @inheritParams check_comparable
#' @noRd
comparison_arguments <- function(passed) {
  known <- names(formals(MaximizeParsimony))
  full <- known[pmatch(rlang::names2(check_comparable(passed)), known)]
  is_criterion <- full %in% criterion_names
  list(
    criterion = rlang::set_names(passed[is_criterion], full[is_criterion]),
    search = passed[!is_criterion]
  )
}

#' One of several searches, which Ctrl-C abandons together
#' @param search Function from `searcher()`.
#' @param prepared Prepared data.
#' @param tree Trees to start from, or `NULL`.
#' @param seconds Number: the time limit.
#' @param ... Further arguments of [MaximizeParsimony()].
#' @noRd
search_or_abandon <- function(search, prepared, tree, seconds, ...) {
  trees <- search(prepared, tree, maxSeconds = max(seconds, 1e-3), ...)
  if (attr(trees, "interrupted")) {
    rlang::interrupt()
  }
  trees
}

#' The treatment `"extra state"`, unless a continuous character has a `-`
#' @param prepared Prepared data.
#' @noRd
extra_state_if_possible <- function(prepared) {
  dataset <- prepared_dataset(prepared)
  cells <- dataset_cells(dataset)[, is_measured(current_info(dataset)$type)]
  if (!"-" %in% token_sets(dataset)[cells]) {
    return("extra state")
  }
  warn_bluetail("continuous", "{.val extra state} was not compared: a continuous character has
    inapplicable cells, which cannot be a state.")
  NULL
}

#' The treatment whose search gave some trees and spent its budget, so that another would not settle
#' it either; or `NULL`
#' @param trees Any value.
#' @param prepared Prepared data, or `NULL`.
#' @inheritParams search_each_treatment
#' @noRd
spent_treatment <- function(trees, prepared, criteria) {
  own <- intersect(prepared_criterion(prepared)$inapplicable, names(criteria))
  is_spent <- length(own) == 1L && identical(attr(trees, "stopped_by"), "budget") &&
    all(abs(TreeLength(trees, criteria[[own]]) - attr(trees, "score")) < 1e-9)
  if (is_spent) own
}

#' Search under each treatment, and again where the others' trees show that it missed something
#' @param criteria Named list of prepared data.
#' @param search Function from `searcher()`.
#' @param time_left Function from `countdown()`.
#' @param show Function from `progress_display()`.
#' @param known One tree or many, or `NULL`.
#' @param spent Character string: the treatment whose search `known` is; or `NULL`.
#' @return Named list: each treatment's last search. Its attribute `pool` is as from `pool_trees()`.
#' @noRd
search_each_treatment <- function(criteria, search, time_left, show, known, spent = NULL) {
  run <- function(i, tree, share) {
    search_or_abandon(search, criteria[[i]], tree, time_left() * share)
  }
  found <- list()
  for (i in seq_along(criteria)) {
    show(i - 1L, Inf)
    found[[i]] <- if (identical(names(criteria)[[i]], spent)) known else without_warning(
      if (i > 1L) c("constraint", "outgroup"),
      run(i, if (!is.null(spent)) known, 1 / (length(criteria) - i + 2))
    )
  }
  pool <- pool_trees(c(found, if (!is.null(known)) list(as_tree_list(known))), criteria)
  for (i in seq_along(criteria)) {
    if (!holds_all_best(found[[i]], pool, i) && time_left() > 0) {
      missed <- pool$trees[pool$optimal[, i] & !pool$found_by[, i]]
      found[[i]] <- without_warning(c("constraint", "outgroup"), run(i, missed, 1 / 2))
      pool <- pool_trees(c(found, list(pool$trees)), criteria)
    }
  }
  structure(found, names = names(criteria), pool = pool)
}

#' False if a search missed the best score, or claims to have all best trees and has not
#' @param trees The result of [MaximizeParsimony()].
#' @param pool List from `pool_trees()`.
#' @param i Integer: the treatment.
#' @noRd
holds_all_best <- function(trees, pool, i) {
  hit <- pool$found_by[pool$optimal[, i], i]
  if (attr(trees, "exhausted")) all(hit) else any(hit)
}

#' The distinct trees of several sets that are best under some treatment
#' @param sets List of `multiPhylo`, beginning with one for each treatment.
#' @param criteria Named list of prepared data.
#' @return List of `trees`, and the matrices `scores`, `optimal` and `found_by`.
#' @noRd
pool_trees <- function(sets, criteria) {
  trees <- unlist(lapply(unname(sets), function(set) unname(as_tree_list(set))), FALSE)
  alike <- first_alike(as_forest(trees))
  distinct <- unique(alike)
  set <- rep(seq_along(sets), lengths(sets))
  scores <- do.call(cbind, lapply(criteria, TreeLength, tree = trees[distinct]))
  optimal <- sweep(scores, 2L, apply(scores, 2L, min) * (1 + 1e-11) + 1e-11, "<=")
  found_by <- do.call(cbind, lapply(seq_along(criteria), function(i) distinct %in% alike[set == i]))
  kept <- rowSums(optimal) > 0
  unscored <- lapply(trees[distinct[kept]], `attr<-`, "score", NULL)
  c(
    list(trees = structure(unscored, class = "multiPhylo")),
    lapply(list(scores = scores, optimal = optimal, found_by = found_by), `[`, kept, , drop = FALSE)
  )
}

#' For each criterion, its best trees, whichever search found them
#' @param pool List from `pool_trees()`.
#' @noRd
best_of_pool <- function(pool) {
  lapply(rlang::set_names(colnames(pool$scores)), function(name) {
    structure(pool$trees[pool$optimal[, name]], score = min(pool$scores[, name]))
  })
}

strict_consensus <- function(trees) if (length(trees) == 1L) trees[[1]] else ConsensusTree(trees)

#' The result of [CompareTreatments()]
#' @param found List from `search_each_treatment()`.
#' @param criteria Named list of prepared data.
#' @noRd
new_comparison <- function(found, criteria) {
  pool <- attr(found, "pool")
  best <- apply(pool$scores, 2L, min)
  trees <- best_of_pool(pool)
  consensus <- lapply(trees, strict_consensus)
  splits <- lapply(consensus, function(tree) unname(tree_splits(tree, names(criteria[[1]]))))
  clades <- unique(unlist(lapply(splits, vapply, toString, "")))
  has_clade <- do.call(cbind, lapply(splits, function(own) clades %in% vapply(own, toString, "")))
  conflicts <- count_conflicts(splits, length(criteria[[1]]))
  is_whole <- function(i) attr(found[[i]], "exhausted") && holds_all_best(found[[i]], pool, i)
  summary <- data.frame(
    treatment = names(criteria), score = best, trees = lengths(trees),
    exhausted = vapply(seq_along(found), is_whole, NA), clades = lengths(splits), row.names = NULL
  )
  verdicts <- c(
    "same trees" = all(pool$optimal), "same consensus" = all(has_clade),
    resolution = all(conflicts == 0), conflict = TRUE
  )
  structure(class = "bluetail_comparison", list(
    verdict = names(which(verdicts))[[1]], summary = summary, trees = trees, consensus = consensus,
    pool = pool$trees, scores = pool$scores, optimal = pool$optimal,
    overlap = count_overlap(pool$optimal, has_clade), conflicts = conflicts,
    cut_short = vapply(found, attr, NA, "timed_out"),
    alpha = if (!is.null(criteria$hsj)) scores_by_alpha(pool$trees, criteria$hsj)
  ))
}

#' The trees and clades that each combination of treatments has to itself
#' @param trees,clades Logical matrices with a column for each treatment.
#' @noRd
count_overlap <- function(trees, clades) {
  combinations <- rev(expand.grid(rep(list(c(TRUE, FALSE)), ncol(trees))))
  combinations <- combinations[order(-rowSums(combinations)), ][-2^ncol(trees), ]
  code <- function(x) drop(as.matrix(x) %*% 2^(seq_len(ncol(trees)) - 1))
  count <- function(x) tabulate(code(x), nrow(combinations))[code(combinations)]
  overlap <- data.frame(combinations, count(trees), count(clades), row.names = NULL)
  stats::setNames(overlap, c(colnames(trees), "trees", "clades"))
}

#' How many splits of each row's tree contradict some split of each column's
#' @param splits Named list with the result of `tree_splits()` for each tree.
#' @param n Integer: the number of taxa.
#' @noRd
count_conflicts <- function(splits, n) {
  sapply(splits, function(y) vapply(splits, function(x) sum(are_contradicted(x, y, n)), 0L))
}

#' Does each split contradict any of some others?
#' @param splits,others Lists from `tree_splits()`.
#' @param n Integer: the number of taxa.
#' @noRd
are_contradicted <- function(splits, others, n) {
  members <- function(own) matrix(vapply(own, tabulate, integer(n), n), n)
  shared <- crossprod(members(splits), members(others))
  rowSums(shared > 0 & shared < outer(lengths(splits), lengths(others), pmin)) > 0
}

#' The score of each tree under hsj, with a column for each alpha
#' @param trees A `multiPhylo`.
#' @param prepared Prepared data under hsj.
#' @noRd
scores_by_alpha <- function(trees, prepared) {
  at_alpha <- function(alpha) TreeLength(trees, with_criterion(prepared, hsj_alpha = alpha))
  do.call(cbind, lapply(rlang::set_names(0:10 / 10, spell_number(0:10 / 10)), at_alpha))
}
