#' Lay trees out for the native consensus code
#'
#' Works on all trees at once, since there may be many thousands; native code checks the edges.
#' @param trees A `phylo`, a `multiPhylo`, or a list of either. Each element is one replicate.
#' @param taxa Character vector: the taxa to keep, which every tree must have. By default those of
#'   the first tree, and no tree may have others.
#' @param drop Character vector of taxa to prune.
#' @noRd
as_forest <- function(trees, taxa = NULL, drop = NULL) {
  is_sets <- is_list_of_tree_sets(trees)
  sets <- lapply(if (is_sets) unname(unclass(trees)) else list(trees), at_least_one_tree)
  trees <- unlist(sets, recursive = FALSE)
  labels <- lapply(trees, .subset2, "tip.label")
  check_tip_labels(labels[[1]])
  exact <- is.null(taxa)
  taxa <- taxa %||% labels[[1]]
  respelt <- labels[[1]][match_taxa(taxa, labels[[1]])]
  taxa <- ifelse(is.na(respelt), taxa, respelt)
  labels <- respelt_tips(labels, taxa)
  check_same_taxa(labels, taxa, exact)
  taxa <- setdiff(taxa, taxa[known_taxa(drop, taxa)])
  if (length(taxa) < 2) {
    abort_bluetail("tree", "The trees must keep at least two taxa.")
  }
  edges <- lapply(trees, .subset2, "edge")
  unusual <- !vapply(edges, is.integer, NA) | !vapply(edges, is.matrix, NA)
  edges[unusual] <- lapply(edges[unusual], integer_edges)
  list(
    edges = edges,
    tips = match(unlist(labels, use.names = FALSE), taxa, nomatch = 0L),
    sizes = lengths(labels, use.names = FALSE),
    tied = as.integer(is_sets & sequence(lengths(sets)) > 1),
    taxa = taxa
  )
}

is_list_of_tree_sets <- function(trees) {
  is.list(trees) && !inherits(trees, c("phylo", "multiPhylo")) &&
    !all(vapply(trees, inherits, NA, "phylo"))
}

#' The tips of each tree, as some taxa spell them
#' @inheritParams check_same_taxa
#' @noRd
respelt_tips <- function(labels, taxa) {
  distinct <- unique(labels)
  lapply(distinct, check_tip_labels)
  if (all(unlist(distinct) %in% taxa)) {
    return(labels)
  }
  # match() would deparse each element of a list, which takes far longer.
  keys <- vapply(labels, rlang::hash, "")
  is_first <- !duplicated(keys)
  lapply(labels[is_first], respelt_taxa, taxa)[match(keys, keys[is_first])]
}

#' Refuse trees that lack a taxon, repeat one, or have a surplus one
#' @param labels List of character vectors: each tree's tips.
#' @param taxa Character vector.
#' @param exact Logical: are surplus tips refused?
#' @noRd
check_same_taxa <- function(labels, taxa, exact) {
  for (i in which(!duplicated(labels))) {
    tips <- labels[[i]]
    absent <- taxa[!taxa %in% tips]
    if (length(absent) > 0) {
      abort_bluetail("taxa", c(
        "The trees must have the same taxa: tree {i} lacks {.val {absent}}.",
        did_you_mean(absent, setdiff(tips, taxa))
      ))
    }
    if (exact && length(tips) > length(taxa)) {
      abort_bluetail(
        "taxa",
        "The trees must have the same taxa: tree 1 lacks {.val {setdiff(tips, taxa)}} of tree {i}."
      )
    }
  }
}

#' The positions of the taxa that an argument names
#' @param x Character vector or `NULL`.
#' @param taxa Character vector.
#' @param arg Character string: the argument's name.
#' @noRd
known_taxa <- function(x, taxa, arg = rlang::caller_arg(x)) {
  if (!is.null(x) && !is.character(x)) {
    refuse_argument(x, "names of taxa", arg)
  }
  unique(find_taxa(x, taxa, "taxa", "{.arg {arg}} names {.val {unknown}}, which the trees lack."))
}
