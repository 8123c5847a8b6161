MATCH (restore:UnfinishedRestore)
DELETE restore
