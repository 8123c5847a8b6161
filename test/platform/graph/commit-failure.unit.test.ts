import { expect } from 'chai';
import { Neo4jError } from 'neo4j-driver';
import { commitFailure, translateGraphError } from '../../../src/platform/graph/graph-errors.js';
import { withRetries } from '../../../src/platform/graph/retries.js';
import { failureOf } from '../../support/checks.js';

const errorWith = (code) => new Neo4jError('It failed.', code);

describe("Neo4j's errors", () => {
  for (const [code, expected] of [
    ['Neo.TransientError.Transaction.DeadlockDetected', /either stored completely or not/],
    ['Neo.TransientError.Cluster.ReplicationFailure', /either stored completely or not/],
    ['Neo.ClientError.Transaction.Terminated', /either stored completely or not/],
    ['Neo.ClientError.Security.AuthorizationExpired', /either stored completely or not/],
    ['SessionExpired', /either stored completely or not/],
    ['Neo.DatabaseError.Transaction.TransactionLogError', /either stored completely or not/],
    ['Neo.TransientError.General.MemoryPoolOutOfMemoryError', /Nothing was stored/],
    ['Neo.ClientError.Schema.ConstraintValidationFailed', /Nothing was stored/],
  ]) {
    it(`do not make a transaction run again after its commit got ${code}`, async () => {
      let attempts = 0;
      const attempt = async () => {
        attempts += 1;
        throw commitFailure(errorWith(code));
      };
      expect((await failureOf(withRetries(attempt, () => attempts < 3))).message).to.match(expected);
      expect(attempts).to.equal(1);
    });
  }

  it('say what to change when a write reaches a follower', () => {
    expect(translateGraphError(errorWith('Neo.ClientError.Cluster.NotALeader')).message).to.include(
      'neo4j://',
    );
  });
});
