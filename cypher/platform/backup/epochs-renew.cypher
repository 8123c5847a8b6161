// A new epoch invalidates every cache, ETag and search index. The former epochs identify the indexes to delete.
MATCH (restore:UnfinishedRestore), (log:Log)
SET log.epoch = randomUUID(), log.formerEpochs = restore.formerEpochs
REMOVE log.headReuse
