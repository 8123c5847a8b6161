import { Paper, Text } from '@mantine/core';
import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatDateTime, useTranslation } from '../ui/i18n';
import { Empty } from '../ui/states';
import type { KeyRequest } from './api';
import { messages } from './messages';
import { Status } from './status';

interface RequestListProps {
  requests: KeyRequest[];
  whenEmpty: string;
  titleOf: (request: KeyRequest) => string;
  actionsOf: (request: KeyRequest) => ReactNode;
}

export function RequestList({ requests, whenEmpty, titleOf, actionsOf }: RequestListProps) {
  const t = useTranslation(messages);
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
                  {t('requestedAt', { number: apiKeyReqNo, at: formatDateTime(requestedAt) })}
                  {isIssued && validityTill && ` · ${t('until', { at: formatDateTime(validityTill) })}`}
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
