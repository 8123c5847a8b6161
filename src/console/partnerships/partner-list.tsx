import { Button, Paper, Text } from '@mantine/core';
import { Handshake } from 'lucide-react';
import { useState } from 'react';
import { useHasRole } from '../account/require-role';
import { ADMINS } from '../account/roles';
import { mosip } from '../api/mosip';
import { useTranslation } from '../ui/i18n';
import { RequestDialog } from '../ui/request-dialog';
import { Empty, Loaded } from '../ui/states';
import { type Partner, partnerPath, usePartners } from './api';
import { LinkForm } from './forms';
import { messages } from './messages';
import { Status } from './status';

type Action = 'link' | 'deactivate' | 'reactivate' | 'remove';

export function PartnerList() {
  const t = useTranslation(messages);
  const mayDelete = useHasRole(ADMINS);
  const [chosen, setChosen] = useState<{ action: Action; partner: Partner }>();
  const close = () => setChosen(undefined);
  const actionsOf = ({ status }: Partner): Action[] => [
    'link',
    status === 'Active' ? 'deactivate' : 'reactivate',
    ...(mayDelete ? (['remove'] as const) : []),
  ];
  function send(action: Action, { partnerID }: Partner) {
    if (action === 'remove') return mosip('delete', partnerPath(partnerID));
    return mosip('patch', partnerPath(partnerID), {
      request: { status: action === 'deactivate' ? 'De-Active' : 'Active' },
    });
  }
  return (
    <Paper>
      <Loaded query={usePartners()}>
        {({ partners }) => (
          <>
            {partners.length === 0 && <Empty icon={Handshake} title={t('noPartners')} />}
            <ul className="rows">
              {partners.map((partner) => (
                <li key={partner.partnerID}>
                  <div className="grow">
                    <Text size="sm" fw={600} dir="auto">
                      {partner.organizationName}
                    </Text>
                    <span className="code">
                      {t('summary', {
                        id: partner.partnerID,
                        group: partner.policyGroup,
                        providers: partner.mispIds.join(', ') || t('none'),
                      })}
                    </span>
                  </div>
                  <Status status={partner.status} />
                  {actionsOf(partner).map((action) => (
                    <Button
                      key={action}
                      variant="default"
                      size="xs"
                      onClick={() => setChosen({ action, partner })}
                    >
                      {t(action)}
                    </Button>
                  ))}
                </li>
              ))}
            </ul>
          </>
        )}
      </Loaded>
      {chosen?.action === 'link' && <LinkForm partnerId={chosen.partner.partnerID} onClose={close} />}
      {chosen && chosen.action !== 'link' && (
        <RequestDialog
          title={chosen.partner.organizationName}
          action={t(chosen.action)}
          hint={t(`${chosen.action}PartnerHint`)}
          isDangerous={chosen.action !== 'reactivate'}
          send={() => send(chosen.action, chosen.partner)}
          onClose={close}
        />
      )}
    </Paper>
  );
}
