import { Paper, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useLanguages } from '../api/queries';
import type { Entry } from '../outline/lines';
import { fetchOutline } from '../outline/requests';
import { WordDiff } from '../ui/word-diff';
import { EntityLink, TypeBadge } from '../ui/entity-labels';
import { useTranslation } from '../ui/i18n';
import { Loaded } from '../ui/states';
import { messages } from './messages';

type Difference = { entry: Entry; under?: Entry } & (
  | { kind: 'onlyHere' | 'onlyThere' }
  | { kind: 'reworded'; from: string }
  | { kind: 'otherLevels'; from: number[]; to: number[] }
);

/** Lists how a copy and its original have come to differ. */
export function Divergence({ code, original }: { code: string; original: string }) {
  const t = useTranslation(messages);
  const { requested } = useLanguages();
  const query = useQuery({
    queryKey: ['divergence', code, original, requested],
    async queryFn() {
      const [here, there] = await Promise.all([
        fetchOutline(code, requested),
        fetchOutline(original, requested),
      ]);
      return { root: there.entity[0], differences: differencesOf(here.entity, there.entity) };
    },
  });
  return (
    <Loaded query={query}>
      {({ root, differences }) => (
        <Paper>
          <ul className="rows">
            <li>
              <Text size="sm" c="dimmed">
                {t(differences.length > 0 ? 'differsFrom' : 'sameAs')} {root && <EntityLink to={root} />}
              </Text>
            </li>
            {differences.map((difference, index) => (
              <li key={index}>
                <TypeBadge of={difference.entry} />
                <div className="grow">
                  <EntityLink to={difference.entry}>
                    {difference.kind === 'reworded' ? (
                      <WordDiff from={difference.from} to={difference.entry.entityName} />
                    ) : undefined}
                  </EntityLink>
                  {difference.under && (
                    <div className="code">{t('underName', { name: difference.under.entityName })}</div>
                  )}
                </div>
                <span
                  className="tag"
                  data-tone={
                    {
                      onlyHere: 'created',
                      onlyThere: 'deleted',
                      reworded: 'updated',
                      otherLevels: 'updated',
                    }[difference.kind]
                  }
                >
                  {difference.kind === 'otherLevels'
                    ? t('otherLevels', {
                        from: difference.from.join(', ') || '–',
                        to: difference.to.join(', ') || '–',
                      })
                    : t(difference.kind)}
                </span>
              </li>
            ))}
          </ul>
        </Paper>
      )}
    </Loaded>
  );
}

/** Each entry of the copy is paired with the same entry in the original, or with the one that it was copied from. */
function differencesOf(here: Entry[], there: Entry[]): Difference[] {
  const byCode = new Map([...here, ...there].map((entry) => [entry.entityCode, entry]));
  const childrenOf = ({ children }: Entry) =>
    children.flatMap(({ entityCode, competencies }) => {
      const entry = byCode.get(entityCode);
      return entry ? { entry, competencies } : [];
    });
  function compare(mine: Entry, theirs: Entry, under: Entry | undefined): Difference[] {
    const unpaired = new Set(childrenOf(theirs));
    const found = childrenOf(mine).flatMap(({ entry, competencies: to }): Difference[] => {
      const twin = [...unpaired].find((other) =>
        [entry.entityCode, entry.derivedFrom].includes(other.entry.entityCode),
      );
      if (!twin) return [{ kind: 'onlyHere', entry, under }];
      unpaired.delete(twin);
      return [
        ...(entry.entityName === twin.entry.entityName
          ? []
          : [{ kind: 'reworded' as const, entry, under, from: twin.entry.entityName }]),
        ...(to.join() === twin.competencies.join()
          ? []
          : [{ kind: 'otherLevels' as const, entry, under, from: twin.competencies, to }]),
        ...compare(entry, twin.entry, entry),
      ];
    });
    return [...found, ...Array.from(unpaired, ({ entry }) => ({ kind: 'onlyThere' as const, entry, under }))];
  }
  return here[0] && there[0] ? compare(here[0], there[0], undefined) : [];
}
