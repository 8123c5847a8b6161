// Marks the data as incomplete, before any is deleted. While this node exists, every instance responds with 503.
WITH COLLECT {
  MATCH (log:Log)
  UNWIND coalesce(log.formerEpochs, []) + log.epoch AS epoch
  RETURN epoch
} AS epochs
MERGE (restore:UnfinishedRestore)
ON CREATE SET restore.formerEpochs = epochs
