#' Propose a hierarchy from the pattern of inapplicable cells
#'
#' For each character with both states and `-` cells, looks for a character whose states tell the
#' two apart. The result is a proposal: read it beside your character list before you rely on it.
#'
#' A candidate controller *conflicts* in a taxon where it predicts `-` and the character has a
#' state, or the reverse. It is considered if its conflicts are within `tolerance`, and fewer than
#' both the `-` cells and the states that it explains; and if it is known in at least half of the
#' taxa where the character is, as one cannot score a tail's colour and not know of the tail. Its
#' misfit is its conflicts, plus half for each taxon where it is `?` though the character is not.
#'
#' Candidates less than one conflict from the best misfit are *tied*: the cells cannot choose among
#' them. Since matrices mostly list a structure just before its details, the nearest one before the
#' character is taken, or else the nearest after. One warning names all the characters with ties,
#' those whose fit is so *weak* that chance could explain it, and those left *unplaced*.
#'
#' @param dataset A `phyDat`, prepared data or a Claddis object.
#' @param tolerance Number from 0 to 0.5: the share of the compared taxa that may conflict.
#' @return A [CharacterHierarchy()], perhaps empty. Its attribute `evidence` is a data frame with a
#'   row for each character that has a `-` cell:
#' \describe{
#'   \item{`character`, `controller`}{Integer; `controller` is `NA` for an unplaced character.}
#'   \item{`status`}{Character: `"placed"`, `"tied"`, `"weak"` or `"unplaced"`.}
#'   \item{`agree`, `conflicts`}{Integer: the taxa that fit the controller, and those that do not.}
#'   \item{`alternatives`}{List of integer vectors: the tied candidates that were not taken.}
#' }
#' @examples
#' dataset <- ReadAsPhyDat(system.file("extdata", "example.nex", package = "bluetail"))
#' hierarchy <- InferHierarchy(dataset)
#' hierarchy
#' attr(hierarchy, "evidence")
#' @family hierarchies
#' @export
InferHierarchy <- function(dataset, tolerance = 0.1) {
  inform_of_unlinked(dataset)
  hierarchy <- infer_hierarchy(as_phydat(dataset), check_number(tolerance, 0, 0.5))
  doubts <- describe_doubts(attr(hierarchy, "evidence"))
  if (length(doubts)) {
    warn_bluetail("hierarchy", c(
      "The cells leave part of the hierarchy in doubt.",
      rlang::set_names(sprintf("{doubts[%d]}", seq_along(doubts)), "!"),
      i = "{.code attr(hierarchy, \"evidence\")} has the details."
    ))
  }
  hierarchy
}

#' Propose a hierarchy, without a word
#' @param dataset A checked `phyDat`.
#' @param tolerance Number.
#' @noRd
infer_hierarchy <- function(dataset, tolerance = 0.1) {
  coding <- read_coding(dataset)
  found <- native_propose_controllers(coding, as.double(tolerance))
  # A link names no states if all but 0 will do.
  states <- Map(found$states, found$applies, f = function(states, applies) {
    symbols <- coding$symbols[states]
    if (any(applies != (symbols != "0"))) symbols[applies]
  })
  found$status <- fit_status(found)
  structure(
    new_hierarchy(new_links(found$character, found$controller, states)),
    evidence = list2DF(
      found[c("character", "controller", "status", "agree", "conflicts", "alternatives")]
    )
  )
}

#' How sure each proposed controller is
#' @param found List from `native_propose_controllers()`.
#' @noRd
fit_status <- function(found) {
  # Fisher's exact test: how often shuffled taxa would fit as well.
  chance <- stats::phyper(
    found$coded_present - 1, found$coded_present + found$coded_absent,
    found$dash_present + found$dash_absent, found$coded_present + found$dash_present,
    lower.tail = FALSE
  )
  status <- rep("placed", length(chance))
  status[which(chance * found$rivals > 0.05)] <- "weak"
  status[lengths(found$alternatives) > 0L] <- "tied"
  replace(status, is.na(found$controller), "unplaced")
}

#' A sentence for each kind of doubt about an inferred hierarchy
#' @param evidence Data frame: the attribute of an inferred hierarchy; or `NULL`.
#' @noRd
describe_doubts <- function(evidence) {
  leads <- c(
    tied = "Several controllers fit, and the nearest was taken",
    weak = "The fit could be due to chance",
    unplaced = "No controller was found"
  )
  doubts <- split(as.integer(evidence$character), factor(evidence$status, names(leads)))
  doubts <- doubts[lengths(doubts) > 0L]
  sprintf(
    "%s: character%s %s.", leads[names(doubts)], ifelse(lengths(doubts) > 1L, "s", ""),
    vapply(doubts, format_runs, character(1))
  )
}
