#' Find the most parsimonious trees
#'
#' Searches for the trees with the least [TreeLength()]. With no settings it decides for itself
#' when to stop, and says how sure it is of their consensus. Ctrl-C (Esc in RStudio) returns the
#' best trees so far.
#'
#' @section The search:
#' Each *replicate* builds a tree by stepwise addition, then improves it by tree bisection and
#' reconnection (TBR), the ratchet (Nixon 1999) and sectorial searches; finished replicates are
#' fused (Goloboff 1999). Every rearrangement is scored exactly. A replicate that reaches the best
#' score by itself is a *hit*. It then looks for equally good trees that lack a clade of the
#' consensus so far.
#'
#' Where hits take much work, and from the start with 120 to 250 taxa, a replicate holds a
#' population of 4 to 32 trees that take whole clades from each other. One of eight or more that
#' does not tie the best score also breeds with the trees of earlier replicates. Beyond 250 taxa
#' that takes an `effort` of at least the taxa over 250.
#'
#' Last, the search swaps on the best trees to collect all that are as good. If there are more than
#' `maxTrees`, it keeps first those that break a clade. So the strict consensus of the sample is
#' that of all the trees seen, but the frequencies of clades in the sample mean nothing.
#'
#' @section When it stops, and how sure it is:
#' The *stopping rule* is met once 20 hits have followed the last change to the consensus, and one
#' more for each hit that came before it. Where hits cost little, it asks for up to 820 in place of
#' 20: the more, the less resolved the consensus is and the more often it has changed. An `effort`
#' above 1 multiplies these numbers.
#'
#' A false clade that each hit would break with chance *p* survives *n* hits with chance
#' (1 - *p*)^*n*: 12% for *p* = 0.1 and *n* = 20. So the rule is evidence and no proof;
#' [ExactSearch()] gives proof, for few taxa.
#'
#' Where hits are rare, replicates also search against more clades from the trees that are known. If
#' hits are too rare for the rule, the search ends at a budget: the work of 5,000 passes over the
#' tree and 600 more for each hit (up to 100), times `effort`; and up to 3.4 times that between 77
#' and 500 taxa. The result is `representative` only if the rule was met.
#'
#' With `maxTrees = 1` only the score is sought, until 8 of at least 16 replicates have reached it,
#' many have failed to better it, or the budget is spent.
#'
#' [set.seed()] fixes the result, on any number of threads or workers, unless the clock or Ctrl-C
#' ends the search.
#'
#' @section Several machines:
#' After `future::plan("multisession")`, or any other plan but a sequential one, replicates run on
#' the plan's workers, each of which needs this version of bluetail. If a worker dies its share is
#' run again. A worker uses `nThreads` threads, but no more than its share of the cores. For a Slurm
#' cluster, which we have not tried:
#' ```
#' future::plan(future.batchtools::batchtools_slurm, workers = 20,
#'              resources = list(ncpus = 4, walltime = 3600, memory = 4096))
#' trees <- MaximizeParsimony(dataset, nThreads = 4, effort = 10, checkpoint = "search.rds")
#' ```
#'
#' @section Checkpoints:
#' With `checkpoint`, finished replicates and the best tree so far are saved about once a second.
#' The same call then resumes a search that was killed, with the seed that it began with, and
#' with all that it had learnt of the consensus. To search on, raise `effort` or the limit that
#' ended it. A file that is damaged, or is from other data, constraints or criterion, is refused
#' and left alone.
#'
#' @inheritParams PrepareData
#' @param tree A `phylo` to start from, or a `multiPhylo`, of which the best is taken; or `NULL`.
#'   Taxa that it lacks are left out of the search, with a warning.
#' @param constraint What the trees must look like, or `NULL`.
#'   * A `phylo`: they must have its every split. Taxa that it lacks may go anywhere.
#'   * A `phyDat`: its every character must fit them without homoplasy; `?` may go anywhere.
#'   * A character vector of taxa: a branch must part them from all the others, so that they are a
#'     clade if the root is elsewhere.
#'   * A list of any of these, unnamed or named `require`. Its element `forbid` is a character
#'     vector, or a list of them, none of which may be such a clade. The taxa in its element
#'     `floating` may go anywhere: they are pruned before any clade is tested.
#' @param outgroup Character or numeric vector: the taxa to root the trees on. By default they are
#'   rooted as `tree` is, if it is rooted and all of them have that split; or else on the first
#'   taxon.
#' @param maxTrees Whole number: the most trees to return. `Inf` keeps as many as fit in 2 GB.
#' @param suboptimal Number: also keep trees that are worse than the best by up to this much.
#' @param maxSeconds Number: the time limit; 0 or `Inf` for none. Its last tenth is kept for
#'   collecting equally good trees.
#' @param stopAtScore Number or `NULL`: stop on reaching this score. The search tries harder before
#'   it gives up, and with a time limit goes on until the time is spent.
#' @param maxReplicates Whole number or `NULL`: stop after this many replicates.
#' @param targetHits Whole number or `NULL`: go on until this many replicates have reached the best
#'   score.
#' @param effort Number: multiplies the work within each replicate and the budget, and above 1 the
#'   hits that the stopping rule needs.
#' @param nThreads Whole number of threads; 0 for one on each core.
#' @param verbosity Number: above 0, show progress and a summary.
#' @param progressCallback Function or `NULL`. It is called up to 20 times a second with a list of
#'   `phase` (`"search"`, `"collect"` or, last, `"done"`), `replicate`, `max_replicates`,
#'   `best_score`, `hits_to_best`, `target_hits` and `seconds`. Returning `"stop"` acts as Ctrl-C.
#' @param collapse Logical: contract the branches that no character supports, with
#'   [CollapseTrees()]? One that only a `constraint` holds is contracted too.
#' @param checkpoint Character string or `NULL`: a file to save the search in and resume it from.
#' @param ... Arguments of TreeSearch's function. `maxTime` is `maxSeconds` in minutes, `maxHits`
#'   is `maxTrees`, `tolerance` is `suboptimal`, and `strategy` sets `effort`. For `control`, see
#'   [SearchControl()]. The others have no effect, and a message says so once. Their names may be
#'   abbreviated.
#' @return A `multiPhylo` of distinct rooted trees, best first, binary unless collapsed. Each has
#'   an attribute `score`, and the whole has these:
#' \describe{
#'   \item{`score`}{The best score.}
#'   \item{`replicates`, `replicate_scores`}{How many replicates finished, and what each reached.}
#'   \item{`hits_to_best`}{How many of them reached the best score by themselves. It is 0 if only
#'     exchanges between them did, which is a reason to search with more `effort`.}
#'   \item{`last_improved_rep`}{The replicate after which the best score last fell.}
#'   \item{`exhausted`}{Whether every tree that is good enough, and that swapping leads to from
#'     those found, is in the result.}
#'   \item{`representative`}{Whether the stopping rule was met, and `maxTrees` had room for the
#'     trees that break a clade. If not, the consensus may claim too much.}
#'   \item{`stable_hits`, `hits_needed`}{The independent hits that followed the last change to the
#'     consensus, and how many the rule asked for.}
#'   \item{`stopped_by`}{`"rule"`; or what cut the search short: `"budget"`, `"clock"`,
#'     `"interrupt"`, `"maxTrees"`, `"maxReplicates"`, `"targetHits"` or `"stopAtScore"`. With up to
#'     three taxa, `"exact"`.}
#'   \item{`timed_out`, `interrupted`}{Whether the clock, or Ctrl-C, ended the search.}
#'   \item{`firstHit`}{How many of the trees were given (`seed`), found by replicates (`start`) and
#'     collected by swapping (`final`). The trees are named after these stages.}
#'   \item{`n_topologies`, `candidates_evaluated`, `timings`}{The number of trees; the
#'     rearrangements priced or ruled out; the seconds spent searching and collecting.}
#' }
#' @references
#' Goloboff PA (1999). Analyzing large data sets in reasonable times: solutions for composite
#' optima. *Cladistics* 15, 415-428.
#'
#' Nixon KC (1999). The parsimony ratchet, a new method for rapid parsimony analysis. *Cladistics*
#' 15, 407-414.
#' @examples
#' dataset <- StringToPhyDat("1000 1000 0-00 0-10 0-11 1111 1111", letters[1:7])
#' set.seed(1)
#' trees <- MaximizeParsimony(dataset)
#' attr(trees, "score")
#' plot(ConsensusTree(trees))
#'
#' # Implied weights, with a and g held together
#' MaximizeParsimony(dataset, concavity = 3, constraint = ape::read.tree(text = "((a, g), b, f);"))
#'
#' # The best trees in which f and g are not sisters, wherever e goes
#' MaximizeParsimony(dataset, constraint = list(forbid = c("f", "g"), floating = "e"))
#' @family searching
#' @export
MaximizeParsimony <- function(dataset, tree = NULL, concavity = Inf, inapplicable = "bgs",
                              hierarchy = NULL, hsj_alpha = 1, extended_iw = FALSE, xpiwe_r = 0.5,
                              xpiwe_max_f = 5, constraint = NULL, outgroup = NULL, maxTrees = 100L,
                              suboptimal = 0, maxSeconds = Inf, stopAtScore = NULL,
                              maxReplicates = NULL, targetHits = NULL, effort = 1, nThreads = 1L,
                              verbosity = 1L, progressCallback = NULL, collapse = FALSE,
                              checkpoint = NULL, ...) {
  # No call in our own order has a number in fourth place, or 0 in third.
  is_old_order <- is.numeric(inapplicable) || isTRUE(all.equal(concavity, 0, tolerance = 0))
  respelt <- respelt_arguments(if (is_old_order) old_orders$MaximizeParsimony, peer_search_names)
  if (!is.null(respelt)) {
    return(do.call(MaximizeParsimony, respelt, quote = TRUE))
  }
  if (!missing(concavity)) note_unnamed_concavity(concavity, sys.call(), parent.frame())
  settings <- mget(names(formals(search_settings)))
  translated <- translate_peer_arguments(list(...), names(match.call()))
  settings <- rlang::exec(search_settings, !!!replace(settings, names(translated), translated))
  search_trees(as_prepared(dataset, given_criterion()), tree, constraint, outgroup, settings)
}

#' A function that searches with the user's further arguments, and any that it is given itself
#' @param passed List of arguments of [MaximizeParsimony()].
#' @noRd
searcher <- function(passed) {
  if ("" %in% rlang::names2(passed)) {
    abort_bluetail("argument", "Arguments for the searches must be named.")
  }
  if ("checkpoint" %in% names(passed)) {
    abort_bluetail("argument", "One {.arg checkpoint} cannot serve several searches.")
  }
  function(prepared, tree, ...) {
    passed[names(list(...))] <- list(...)
    rlang::inject(MaximizeParsimony(prepared, tree, !!!passed))
  }
}
