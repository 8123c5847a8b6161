import './coverage.css';
import { Button, Group, Paper, Text, UnstyledButton } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Download, MapPinned } from 'lucide-react';
import type { CSSProperties } from 'react';
import { untypedApi } from '../api/client';
import { saveFile } from '../api/files';
import { mosip } from '../api/mosip';
import { useFirstPosition, useLanguages } from '../api/queries';
import { EntityPicker } from '../search/entity-picker';
import { useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { Page } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { useUrlState } from '../ui/url-state';
import { messages } from './messages';

const PATH = '/idrepository/v1/coverage';

interface Place {
  code: string;
  name: string;
}

interface Counts {
  people: number | null;
  competencies: (Place & { level: number | null; met: number | null })[];
}

interface Answer extends Counts {
  position: Place;
  location: (Place & { parent: string | null }) | null;
  children: (Place & Counts & { hasChildren: boolean })[];
}

export function Coverage() {
  const t = useTranslation(messages);
  const chosen = useUrlState()[0].get('position');
  const first = useFirstPosition(chosen === null);
  const position = chosen ?? first.data;
  return (
    <Page title={t('coverage')} lead={t('lead')}>
      {position ? (
        <Counted position={position} />
      ) : (
        <Loaded query={first}>{() => <Empty icon={MapPinned} title={t('noPosition')} />}</Loaded>
      )}
    </Page>
  );
}

function Counted({ position }: { position: string }) {
  const t = useTranslation(messages);
  const [parameters, change] = useUrlState();
  const { requested: language } = useLanguages();
  const location = parameters.get('location');
  const coverage = useQuery({
    queryKey: ['skills by place', position, location, language],
    async queryFn() {
      const read = (place: string | null) =>
        mosip<Answer>('get', PATH, { query: { position, location: place, language } });
      let answer = await read(location);
      // A country with one state has nothing to compare until its districts.
      while (location === null && answer.children.length === 1 && answer.children[0]?.hasChildren)
        answer = await read(answer.children[0].code);
      return answer;
    },
  });
  const { data } = coverage;
  const save = useMutation({
    async mutationFn() {
      const query = { position, location: data?.location?.code, language };
      const sheet = await untypedApi.GET(`${PATH}/sheet`, { params: { query }, parseAs: 'blob' });
      if (sheet.data) saveFile(`coverage-${position}.csv`, sheet.data);
    },
    meta: { changesNothing: true },
    onError: ({ message }) => notify(message, 'danger'),
  });
  return (
    <>
      <Group gap="xs" align="flex-end">
        <EntityPicker
          type="POSITION"
          label={t('POSITION')}
          flex="0 1 360px"
          chosen={data?.position.name}
          onPick={({ entityCode }) => change({ position: entityCode })}
        />
        {location !== null && (
          <Button variant="default" onClick={() => change({ location: data?.location?.parent })}>
            {t('up')}
          </Button>
        )}
        <Button
          variant="default"
          ms="auto"
          leftSection={<Download size={15} />}
          disabled={!data}
          onClick={() => save.mutate()}
        >
          {t('sheet')}
        </Button>
      </Group>
      <Loaded query={coverage} rows={10}>
        {(answer) => <HeatMap answer={answer} onOpen={(code) => change({ position, location: code })} />}
      </Loaded>
      <Text size="sm" c="dimmed">
        {t('key')}
      </Text>
    </>
  );
}

function HeatMap({ answer, onOpen }: { answer: Answer; onOpen: (code: string) => void }) {
  const t = useTranslation(messages);
  const whole = { ...answer, code: '', name: answer.location?.name ?? t('everywhere'), hasChildren: false };
  const places = [whole, ...answer.children];
  const withheld = (key: string) => (
    <td key={key} title={t('withheld')}>
      –
    </td>
  );
  return (
    <Paper p="xs" className="coverage" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="row">{t('COMPETENCY')}</th>
            {places.map(({ code, name, hasChildren }) => (
              <th key={code} scope="col" dir="auto">
                {hasChildren ? (
                  <UnstyledButton fz="inherit" c="var(--accent)" onClick={() => onOpen(code)}>
                    {name}
                  </UnstyledButton>
                ) : (
                  name
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">{t('people')}</th>
            {places.map(({ code, people }) =>
              people === null ? withheld(code) : <td key={code}>{people.toLocaleString()}</td>,
            )}
          </tr>
          {answer.competencies.map(({ code: competency, name, level }, index) => (
            <tr key={competency}>
              <th scope="row">
                <bdi>{name}</bdi> {level && <span className="code">{t('levelN', { number: level })}</span>}
              </th>
              {places.map(({ code, people, competencies }) => {
                const met = competencies[index]?.met ?? null;
                if (people === null || met === null) return withheld(code);
                return (
                  <td
                    key={code}
                    title={t('share', { met, people })}
                    style={{ '--short': 1 - met / people } as CSSProperties}
                  >
                    {Math.round((100 * met) / people)}%
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </Paper>
  );
}
