import { Button } from '@mantine/core';
import { FileText } from 'lucide-react';
import { activeProposal } from '../api/active-proposal';
import { useLanguages } from '../api/queries';
import { useTranslation } from './i18n';
import { useHref } from './url-state';

/** The server renders that page. It opens in the same tab, since another one would not have the session. */
export function ProfileButton({ code, size }: { code: string; size?: string }) {
  const t = useTranslation();
  const href = useHref()(`/profile/${encodeURIComponent(code)}`, {
    lang: useLanguages().requested,
    proposal: activeProposal.useId(),
  });
  return (
    <Button component="a" href={href} variant="default" size={size} leftSection={<FileText size={15} />}>
      {t('jobDescription')}
    </Button>
  );
}
