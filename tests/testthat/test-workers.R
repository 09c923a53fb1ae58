test_that("workers find the trees that one thread does, even when they die", {
  # Many short replicates, so that work is left when a worker dies. Their scores differ, so that
  # one which was lost or taken in out of turn would show.
  dataset <- mixed_dataset(30, 40, tokens = c(0, 1, 2, "-"))
  search <- function(...) {
    search_outcome(seeded_search(dataset, maxReplicates = 48, targetHits = 99, ...))
  }
  alone <- search()
  expect_gt(length(unique(alone[[2]])), 2)
  living <- local_workers(2)
  expect_identical(search(), alone)
  expect_true(attr(seeded_search(dataset, stopAtScore = 0, maxSeconds = 0.3), "timed_out"))
  ran_on <- spread_jobs(
    8, function(numbers, ...) rep(list(Sys.getpid()), length(numbers)), 1, 0, ""
  )
  expect_setequal(unlist(ran_on), living)

  while (length(living) > 0) {
    victim <- living[[1]]
    living <- living[-1]
    kill_one <- function(progress) {
      if (progress$replicate > 0 && !is.null(victim)) {
        tools::pskill(victim, tools::SIGKILL)
        victim <<- NULL
      }
    }
    # The current future replaces a worker that dies idle, and then nothing is lost or said.
    outcome <- suppressMessages(search(progressCallback = kill_one), "bluetail_message_worker")
    expect_identical(outcome, alone)
  }
})

test_that("workers and threads breed the trees that one thread does", {
  # With so many taxa a replicate is a population, and from the fifth on it has others' trees too.
  dataset <- mixed_dataset(120, 12, tokens = c(0, 1, 2))
  search <- function(...) {
    search_outcome(seeded_search(dataset, maxReplicates = 6, maxTrees = 1, ...))
  }
  alone <- search()
  expect_gt(length(unique(alone[[2]])), 1)
  expect_identical(search(nThreads = 2), alone)
  expect_identical(with_two_workers(search()), alone)
})

test_that("a worker that dies at work is reported, and its share is run again", {
  victim <- local_workers(2)[[1]]
  job <- function(numbers, ...) {
    if (Sys.getpid() == victim) tools::pskill(victim, tools::SIGKILL)
    as.list(numbers)
  }
  job <- rlang::set_env(job, rlang::env(baseenv(), victim = victim))
  messages <- capture_messages(results <- spread_jobs(8, job, 1, 0, ""))
  expect_match(messages, "worker was lost")
  expect_identical(results, as.list(1:8))
})

test_that("an error in a worker's job surfaces as that error", {
  local_workers(2)
  fail <- function(...) rlang::abort("No.", "mine")
  expect_error(spread_jobs(2, fail, 1, 0, ""), class = "mine")
})

test_that("a worker with no bluetail, or another, is named as the cause", {
  dataset <- mixed_dataset(8, 10)
  expect_unfit <- function(found, setup) {
    local_workers(1, setup)
    expect_error(seeded_search(dataset), paste("one has", found), class = "bluetail_error_worker")
  }
  expect_unfit("0.0.1", quote(setNamespaceInfo("bluetail", "spec", c(version = "0.0.1"))))
  expect_unfit("none", quote({
    lapply(c("future", "parallelly"), loadNamespace)
    unloadNamespace("bluetail")
    has_bluetail <- dir.exists(file.path(.libPaths(), "bluetail"))
    .libPaths(.libPaths()[!has_bluetail], include.site = FALSE)
  }))
})
