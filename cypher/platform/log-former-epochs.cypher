MATCH (log:Log {name: $log})
UNWIND log.formerEpochs AS epoch
RETURN epoch
