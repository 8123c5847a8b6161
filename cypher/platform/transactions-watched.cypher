// Cadre's open write transactions, and the transactions by which live instances vouch for theirs.
SHOW TRANSACTIONS YIELD database, transactionId, metaData, status
WHERE database = toLower($database) AND metaData.app = 'cadre' AND NOT status STARTS WITH 'Terminated'
  AND (metaData.writeId IS NOT NULL OR metaData.vouchesFor IS NOT NULL)
RETURN transactionId, metaData.purpose AS purpose, metaData.writeId AS writeId, metaData.vouchesFor AS vouchesFor
ORDER BY transactionId
