import { Button, Paper, Text, Textarea, Title } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { ApiError } from '../api/api-error';
import { saveFile } from '../api/files';
import { mosip } from '../api/mosip';
import { Dialog } from '../ui/dialog';
import { formatDateTime, useTranslation } from '../ui/i18n';
import { ErrorNotice, Loaded } from '../ui/states';
import { PARTNER_MANAGER_PATH, partnerPath } from './api';
import { messages } from './messages';

interface PartnerCertificate {
  certificateData: string;
  subject: string;
  expiryAt: string;
  fault: string | null;
}

const NO_CERTIFICATE = 'PMS_PRT_108';

export function useCertificate(partnerId: string) {
  const path = `${partnerPath(partnerId)}/certificate`;
  return useQuery({
    queryKey: ['partners', path],
    queryFn: () =>
      mosip<PartnerCertificate>('get', path).catch((error: unknown) => {
        if (error instanceof ApiError && error.code === NO_CERTIFICATE) return null;
        throw error;
      }),
  });
}

export function Certificates({ partnerId }: { partnerId: string }) {
  const t = useTranslation(messages);
  const [isUploading, setUploading] = useState(false);
  const path = `${partnerPath(partnerId)}/certificate`;
  const certificate = useCertificate(partnerId);
  const download = useMutation({
    meta: { changesNothing: true },
    async mutationFn([from, name]: [string, string]) {
      saveFile(name, new Blob([(await mosip<PartnerCertificate>('get', from)).certificateData]));
    },
  });
  const downloadButton = (from: string, name: string) => (
    <Button
      variant="default"
      size="xs"
      aria-label={`${t('download')} ${name}`}
      onClick={() => download.mutate([from, name])}
    >
      {t('download')}
    </Button>
  );

  return (
    <>
      <Title order={2} mt="md">
        {t('certificates')}
      </Title>
      <ErrorNotice error={download.error} />
      <Paper>
        <Loaded query={certificate} rows={2}>
          {(own) => (
            <ul className="rows">
              <li>
                <div className="grow">
                  <Text size="sm" fw={600}>
                    {t('yours')}
                  </Text>
                  {own
                    ? `${own.subject} · ${t('until', { at: formatDateTime(own.expiryAt) })}`
                    : t('noCertificate')}
                  <ErrorNotice error={own?.fault ? new Error(own.fault) : null} />
                </div>
                {own && downloadButton(path, 'partner-signed.pem')}
                <Button size="xs" onClick={() => setUploading(true)}>
                  {t('upload')}
                </Button>
              </li>
              {(['PARTNER', 'SIGN', 'ROOT'] as const).map((purpose) => (
                <li key={purpose}>
                  <span className="grow">{t(`cadre${purpose}`)}</span>
                  {downloadButton(
                    `${PARTNER_MANAGER_PATH}/certificates/${purpose}`,
                    `cadre-${purpose.toLowerCase()}.pem`,
                  )}
                </li>
              ))}
            </ul>
          )}
        </Loaded>
      </Paper>
      {isUploading && (
        <UploadDialog title={t('yours')} partnerId={partnerId} onClose={() => setUploading(false)} />
      )}
    </>
  );
}

/** Without a partner, it uploads the certificate of an authority to trust. */
export function UploadDialog({
  title,
  partnerId,
  onClose,
}: {
  title: string;
  partnerId?: string;
  onClose: () => void;
}) {
  const t = useTranslation(messages);
  const [certificateData, setData] = useState('');
  const upload = useMutation({
    mutationFn: () =>
      mosip(
        'post',
        `${PARTNER_MANAGER_PATH}/partners/certificate/${partnerId === undefined ? 'ca/' : ''}upload`,
        {
          request: { partnerId, partnerDomain: 'AUTH', certificateData },
        },
      ),
    onSuccess: onClose,
  });
  const isPrivate = certificateData.includes('PRIVATE KEY');
  return (
    <Dialog
      title={title}
      action={t('upload')}
      isReady={!isPrivate}
      write={upload}
      onClose={onClose}
      onSubmit={() => upload.mutate()}
    >
      <input
        type="file"
        aria-label={t('pemFile')}
        accept=".pem,.crt,.cer"
        onChange={({ currentTarget }) =>
          void currentTarget.files?.[0]?.slice(0, 100_000).text().then(setData)
        }
      />
      <Textarea
        label={t('pem')}
        value={certificateData}
        onChange={({ currentTarget }) => setData(currentTarget.value)}
        error={isPrivate && t('keepPrivate')}
        required
        rows={8}
        spellCheck={false}
        styles={{ input: { fontFamily: 'monospace', fontSize: 11 } }}
      />
    </Dialog>
  );
}
