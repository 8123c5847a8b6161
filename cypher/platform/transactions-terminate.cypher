// Neo4j releases their locks at once, and refuses whatever their clients send next. A commit under way completes.
TERMINATE TRANSACTIONS $transactionIds
