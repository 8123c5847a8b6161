import { Stack } from '@mantine/core';
import { useState } from 'react';
import { useLanguages } from '../api/queries';
import { GapChart } from '../compare/gap-chart';
import { EntityPicker } from '../search/entity-picker';
import { useTranslation } from '../ui/i18n';
import { Loaded } from '../ui/states';
import { type Named, type Person, personPath, usePersonalData } from './api';
import { messages } from './messages';

type CompetencyGap = Named & { attained: number | null; required: number | null };

type Gap = { position: Named; isQualified: boolean } & Record<
  'missing' | 'higher' | 'met' | 'surplus',
  CompetencyGap[]
>;

const asBars = (gaps: CompetencyGap[]) =>
  gaps.map(({ code, name, language, attained, required }) => ({
    entityType: 'COMPETENCY' as const,
    entityCode: code,
    entityName: name,
    language,
    fromLevel: attained,
    toLevel: required,
  }));

/** Compares a person's competencies with those that a position requires, starting with the position that they hold. */
export function PersonGap({ person }: { person: Person }) {
  const t = useTranslation(messages);
  const [code, setCode] = useState(person.position?.code);
  const path = code && `${personPath(person.identity.UIN)}/gap/${encodeURIComponent(code)}`;
  const gap = usePersonalData<Gap>(path, { idType: 'UIN', language: useLanguages().requested });
  return (
    <Stack>
      <EntityPicker
        type="POSITION"
        label={t('POSITION')}
        maw={420}
        chosen={gap.data?.position.name ?? code}
        onPick={({ entityCode }) => setCode(entityCode)}
      />
      {code && (
        <Loaded query={gap} rows={8}>
          {({ isQualified, missing, higher, met, surplus }) => (
            <Stack>
              <div className="notice" data-tone={isQualified ? 'created' : 'updated'}>
                {isQualified ? t('qualified') : t('lacks', { count: missing.length + higher.length })}
              </div>
              <GapChart
                comparison={{
                  missing: asBars(missing),
                  higher: asBars(higher),
                  met: asBars(met),
                  surplus: asBars(surplus),
                }}
              />
            </Stack>
          )}
        </Loaded>
      )}
    </Stack>
  );
}
