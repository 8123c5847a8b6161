// From here on the old data is not whole. While this node exists, every instance answers 503.
WITH COLLECT {
  MATCH (log:Log)
  UNWIND coalesce(log.formerEpochs, []) + log.epoch AS epoch
  RETURN epoch
} AS epochs
MERGE (restore:UnfinishedRestore)
ON CREATE SET restore.formerEpochs = epochs
