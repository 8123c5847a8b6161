import { Paper, Text } from '@mantine/core';
import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { dateAndTime, useWords } from '../ui/i18n';
import { Empty } from '../ui/states';
import type { KeyRequest } from './api';
import { words } from './messages';
import { Status } from './status';

interface RequestListProps {
  requests: KeyRequest[];
  whenEmpty: string;
  titleOf: (request: KeyRequest) => string;
  actionsOf: (request: KeyRequest) => ReactNode;
}

export function RequestList({ requests, whenEmpty, titleOf, actionsOf }: RequestListProps) {
  const t = useWords(words);
  return (
    <Paper>
      {requests.length === 0 && <Empty icon={KeyRound} title={whenEmpty} />}
      <ul className="rows">
        {requests.map((request) => {
          const { apiKeyReqNo, status, apikeyStatus, validityTill, requestedAt } = request;
          const isIssued = status === 'Issued';
          return (
            <li key={apiKeyReqNo}>
              <div className="grow">
                <Text size="sm" fw={600} dir="auto">
                  {titleOf(request)}
                </Text>
                <p className="prose" dir="auto">
                  {request.useCaseDescription}
                </p>
                <span className="code">
                  {t('askedAt', { number: apiKeyReqNo, at: dateAndTime(requestedAt) })}
                  {isIssued && validityTill && ` · ${t('until', { at: dateAndTime(validityTill) })}`}
                </span>
              </div>
              <Status status={isIssued && apikeyStatus ? apikeyStatus : status} />
              {actionsOf(request)}
            </li>
          );
        })}
      </ul>
    </Paper>
  );
}
