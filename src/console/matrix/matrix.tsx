import '../explore/explore.css';
import './matrix.css';
import { NativeSelect, Text, TextInput, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { Grid3x3, Search } from 'lucide-react';
import { useMemo } from 'react';
import { api, resultOf, type Schemas } from '../api/client';
import { useLanguages } from '../api/queries';
import { LEVELS } from '../ui/entity-types';
import { ExportButton } from '../ui/export-button';
import { useTranslation } from '../ui/i18n';
import { Empty, Loaded } from '../ui/states';
import { useUrlState } from '../ui/url-state';
import { CellDetails } from './cell-details';
import { Grid } from './grid';
import { messages } from './messages';

export function Matrix() {
  const t = useTranslation(messages);
  const { requested: language } = useLanguages();
  const area = useUrlState()[0].get('area') ?? undefined;
  const matrix = useQuery({
    queryKey: ['matrix', area, language],
    queryFn: ({ signal }) =>
      resultOf(api.GET('/v1/entity/matrix', { params: { query: { area, language } }, signal })),
    structuralSharing: false,
  });
  useDocumentTitle(`${t('title')} · Cadre`);
  return (
    <Loaded query={matrix} rows={10}>
      {(loaded) => <LoadedMatrix matrix={loaded} area={area} />}
    </Loaded>
  );
}

function LoadedMatrix({ matrix, area }: { matrix: Schemas['Matrix']; area: string | undefined }) {
  const t = useTranslation(messages);
  const { requested: language } = useLanguages();
  const [parameters, change] = useUrlState();
  const { competencies, areas } = matrix;
  const typed = parameters.get('q') ?? '';
  const positions = useMemo(
    () =>
      matrix.positions.filter(({ entityName, entityCode }) =>
        `${entityName} ${entityCode}`.toLowerCase().includes(typed.trim().toLowerCase()),
      ),
    [matrix, typed],
  );
  const row = positions.findIndex(({ entityCode }) => entityCode === parameters.get('position'));
  const column = competencies.findIndex(({ entityCode }) => entityCode === parameters.get('competency'));
  const [position, competency] = [positions[row], competencies[column]];
  const close = () => change({ position: null, competency: null });
  return (
    <div className="explore" onKeyDown={({ key }) => key === 'Escape' && position && close()}>
      <div className="explore-toolbar">
        <div>
          <div className="explore-title">
            <Title order={1} size="h2">
              {t('title')}
            </Title>
            <Text size="sm" c="dimmed">
              {t('size', { positions: positions.length, competencies: competencies.length })}
            </Text>
          </div>
          <span className="matrix-key" aria-hidden>
            {LEVELS.map((level) => (
              <b key={level} data-level={level}>
                {level}
              </b>
            ))}
          </span>
          <TextInput
            className="explore-picker"
            aria-label={t('findPosition')}
            placeholder={t('findPosition')}
            leftSection={<Search size={15} aria-hidden />}
            defaultValue={typed}
            onChange={({ target }) => change({ q: target.value }, { replace: true })}
          />
          {(areas.length > 0 || area !== undefined) && (
            <NativeSelect
              maw={200}
              aria-label={t('area')}
              value={area ?? ''}
              onChange={({ target }) => change({ area: target.value })}
              data={[{ value: '', label: t('anyArea') }, ...new Set([...areas, area ?? []].flat())]}
            />
          )}
          <ExportButton query={{ format: 'matrix', area, language }}>{t('workbook')}</ExportButton>
        </div>
      </div>
      {positions.length === 0 ? (
        <Empty icon={Grid3x3} title={t('empty')} />
      ) : (
        <Grid
          positions={positions}
          competencies={competencies}
          selected={position && competency && { row, column }}
          onSelect={(cell) =>
            change(
              {
                position: positions[cell.row]?.entityCode,
                competency: competencies[cell.column]?.entityCode,
              },
              { replace: position !== undefined },
            )
          }
        />
      )}
      {position && competency && <CellDetails position={position} competency={competency} onClose={close} />}
    </div>
  );
}
