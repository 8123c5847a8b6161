import { useTranslation } from '../ui/i18n';
import { messages } from './messages';

const TONES = {
  'In Progress': 'updated',
  Approved: 'updated',
  Issued: 'created',
  Active: 'created',
  Rejected: 'deleted',
  'De-Active': 'deleted',
  Expired: 'deleted',
};

export function Status({ status }: { status: keyof typeof TONES }) {
  return (
    <span className="tag" data-tone={TONES[status]}>
      {useTranslation(messages)(status)}
    </span>
  );
}
