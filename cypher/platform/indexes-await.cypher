// The procedure requires a time limit. This one is a day, so that a slow machine does not reach it.
CALL db.awaitIndexes(86400)
