evidence_of <- function(...) {
  attr(suppressWarnings(InferHierarchy(...)), "evidence")
}

test_that("a clear hierarchy is found without a word, nesting included", {
  inferred <- expect_silent(InferHierarchy(hierarchy_example_data()))
  expect_identical(as_hierarchy(inferred), example_hierarchy())
  expect_identical(unique(attr(inferred, "evidence")$status), "placed")
  expect_length(expect_silent(InferHierarchy(columns_dataset("0101", "0?11"))), 0)
  expect_length(suppressWarnings(InferHierarchy(columns_dataset("--", "??"))), 0)
})

test_that("the states are named where absence is not 0", {
  dataset <- columns_dataset("000011112222", "0101--------", "----01010101", "--------0101")
  expect_identical(
    as_hierarchy(InferHierarchy(dataset)), CharacterHierarchy("1:0" = 2, "1" = 3, "1:2" = 4)
  )
})

test_that("ties, weak fits and unplaced characters are reported in one warning", {
  dataset <- columns_dataset(
    "000000111111", "000000111111", "------010101", "0-010-01-0-1", "011111111111", "-00000000111"
  )
  warnings <- capture_warnings(inferred <- InferHierarchy(dataset))
  expect_length(warnings, 1)
  expect_match(warnings, "taken: character 3.*chance: character 6.*found: character 4")
  evidence <- attr(inferred, "evidence")
  expect_identical(evidence$status, c("tied", "unplaced", "weak"))
  expect_identical(evidence$controller, c(2L, NA, 5L))
  expect_identical(evidence$alternatives, list(1L, integer(0), integer(0)))
  expect_output(print(inferred), "No controller was found: character 4")
})

test_that("tolerance sets how many miscodings are borne", {
  dataset <- columns_dataset("000000111111??", "-----00101?1??")
  expect_identical(unlist(evidence_of(dataset)[c(2, 4, 5)], use.names = FALSE), c(1L, 10L, 1L))
  expect_identical(evidence_of(dataset, tolerance = 0)$status, "unplaced")
  expect_error(InferHierarchy(dataset, tolerance = 1), class = "bluetail_error_argument")
})

test_that("a character that is unknown where most of another is scored does not control it", {
  controller_of <- function(first) evidence_of(columns_dataset(first, "-010101010"))$controller
  expect_identical(controller_of("01111?????"), 1L)
  expect_identical(controller_of("0111??????"), NA_integer_)
})

test_that("characters that explain each other make no circle", {
  dataset <- columns_dataset("1100????11--", "11--1100????", "????11--1100")
  expect_identical(evidence_of(dataset)$controller, c(3L, 1L, NA))
})

test_that("shuffled, noisy blocks are recovered", {
  withr::local_seed(1)
  right <- replicate(10, {
    blocks <- replicate(4, random_block(80, c(1, 1, 2), TRUE, noise = 0.03), simplify = FALSE)
    above <- unlist(Map(function(block, start) block$above + start, blocks, 4 * 0:3))
    order <- sample(16)
    tokens <- do.call(cbind, lapply(blocks, `[[`, "tokens"))[, order]
    evidence <- evidence_of(MatrixToPhyDat(tokens))
    is_right <- (order[evidence$controller] == above[order[evidence$character]]) %in% TRUE
    expect_equal(unique(is_right[evidence$status == "placed"]), TRUE)
    sum(is_right)
  })
  expect_gte(sum(right), 0.95 * 120)
})

test_that("the published hierarchies are found as far as their cells show them", {
  names <- c("tails2", "tails4", "synthetic13", "synthetic20", "brachiopods", "myriapods")
  counts <- vapply(names, function(name) {
    data <- published_hsj(name)
    links <- link_table(data$hierarchy)
    evidence <- evidence_of(data$dataset)
    published <- links$controller[match(evidence$character, links$dependent)]
    right <- (evidence$controller == published) %in% TRUE
    expect_true(all(right[evidence$status == "placed"]))
    c(dependents = length(links$dependent), with_gaps = sum(!is.na(published)), right = sum(right))
  }, numeric(3))
  expect_equal(rowSums(counts), c(dependents = 109, with_gaps = 100, right = 90))
})
