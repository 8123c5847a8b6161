import { Button, Group, Paper, Text } from '@mantine/core';
import { History } from 'lucide-react';
import { useState } from 'react';
import { formatDateTime, useTranslation } from '../ui/i18n';
import { Empty, Loaded } from '../ui/states';
import { usePersonalData } from './api';
import { messages } from './messages';

const PAGE_SIZE = 20;

interface Transaction {
  transactionID: string;
  requestdatetime: string;
  authtypeCode: string;
  statusCode: 'Y' | 'F';
  statusComment: string;
  referenceIdType: string;
  entityName: string;
}

export function AuthHistory({ uin }: { uin: string }) {
  const t = useTranslation(messages);
  const [page, setPage] = useState(1);
  const history = usePersonalData<{ authTransactions: Transaction[] }>(
    `/idauthentication/v1/internal/authTransactions/individualId/${uin}`,
    { pageStart: page, pageFetch: PAGE_SIZE },
  );
  const isFull = history.data?.authTransactions.length === PAGE_SIZE;
  return (
    <Paper>
      <Loaded query={history}>
        {({ authTransactions }) =>
          authTransactions.length === 0 ? (
            <Empty icon={History} title={t(page === 1 ? 'noHistory' : 'nothingOlder')} />
          ) : (
            <ul className="rows">
              {authTransactions.map((transaction, index) => (
                <Row key={index} transaction={transaction} />
              ))}
            </ul>
          )
        }
      </Loaded>
      {(isFull || page > 1) && (
        <Group justify="flex-end" gap="xs" p="sm">
          <Button variant="default" disabled={page === 1} onClick={() => setPage(page - 1)}>
            {t('previous')}
          </Button>
          <Button variant="default" disabled={!isFull} onClick={() => setPage(page + 1)}>
            {t('next')}
          </Button>
        </Group>
      )}
    </Paper>
  );
}

function Row({ transaction }: { transaction: Transaction }) {
  const t = useTranslation(messages);
  const { entityName, authtypeCode, statusCode, statusComment, referenceIdType, transactionID } = transaction;
  return (
    <li>
      <div className="grow">
        <Text size="sm" fw={600} dir="auto">
          {entityName}
        </Text>
        {statusCode === 'F' && (
          <p className="prose" lang="en">
            {statusComment}
          </p>
        )}
        <span className="code">
          {[
            formatDateTime(transaction.requestdatetime),
            authtypeCode.replaceAll(',', ', '),
            referenceIdType,
            transactionID,
          ].join(' · ')}
        </span>
      </div>
      <span className="tag" data-tone={statusCode === 'Y' ? 'created' : 'deleted'}>
        {t(statusCode)}
      </span>
    </li>
  );
}
