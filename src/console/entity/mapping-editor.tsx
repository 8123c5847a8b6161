import { ActionIcon, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { useQueryClient } from '@tanstack/react-query';
import { ArrowDown, ArrowUp, X } from 'lucide-react';
import { RequireRole, useHasRole } from '../account/require-role';
import { EDITORS } from '../account/roles';
import { type Item, useLanguages } from '../api/queries';
import { EntityPicker } from '../search/entity-picker';
import { Code, EntityLink, Name } from '../ui/entity-labels';
import { type EntityType, LEVELS } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { SaveBar } from '../ui/save-bar';
import { ErrorNotice } from '../ui/states';
import { Conflict } from './conflict';
import { messages } from './messages';
import { type Child, useMappingDraft } from './use-mapping-draft';

export function MappingEditor({ item, childType }: { item: Item; childType: EntityType }) {
  const t = useTranslation(messages);
  const queries = useQueryClient();
  const draft = useMappingDraft(item, () => notify(t('saved')));
  const { base, children, edit, save, hasConflict } = draft;
  const { current: language } = useLanguages();
  const move = (from: number, to: number) => {
    if (to >= 0 && to < children.length)
      edit(children.toSpliced(from, 1).toSpliced(to, 0, ...children.slice(from, from + 1)));
  };

  function discard() {
    draft.discard();
    void queries.invalidateQueries();
  }

  return (
    <Stack gap="xs">
      <Group justify="space-between">
        <Title order={2}>{t('below', { types: t(`${childType}s`) })}</Title>
        <RequireRole roles={EDITORS}>
          <EntityPicker
            type={childType}
            flex="0 1 340px"
            aria-label={t(`add${childType}` as 'addROLE')}
            placeholder={t(`add${childType}` as 'addROLE')}
            excludedCodes={children.map(({ entityCode }) => entityCode)}
            onPick={(child) => edit([...children, { ...child, competencies: [] }])}
            onCreate={(entityName) =>
              edit([
                ...children,
                { entityType: childType, entityCode: '', entityName, language, competencies: [] },
              ])
            }
          />
        </RequireRole>
      </Group>
      <Paper>
        {children.length === 0 && (
          <Text size="sm" c="dimmed" p="md">
            {t('noChildren')}
          </Text>
        )}
        <ol className="rows" aria-label={t(`${childType}s`)}>
          {children.map((child, index) => {
            const name = child.entityName;
            return (
              <li key={child.entityCode || name}>
                <span className="grow">
                  {child.entityCode ? (
                    <EntityLink to={child} parameters={{ tab: 'links' }} />
                  ) : (
                    <Name of={child} />
                  )}{' '}
                  <Code>{child.entityCode || t('toCreate')}</Code>
                </span>
                {childType === 'COMPETENCY' && (
                  <LevelCheckboxes
                    child={child}
                    onChange={(competencies) => edit(children.with(index, { ...child, competencies }))}
                  />
                )}
                <RequireRole roles={EDITORS}>
                  <Group gap={2} wrap="nowrap">
                    {/* These use `aria-disabled`, because `disabled` drops the focus when a row reaches an end. */}
                    <RowAction
                      label={t('moveUp', { name })}
                      isDisabled={index === 0}
                      onClick={() => move(index, index - 1)}
                    >
                      <ArrowUp size={16} />
                    </RowAction>
                    <RowAction
                      label={t('moveDown', { name })}
                      isDisabled={index === children.length - 1}
                      onClick={() => move(index, index + 1)}
                    >
                      <ArrowDown size={16} />
                    </RowAction>
                    <RowAction
                      label={t('remove', { name })}
                      onClick={() => edit(children.toSpliced(index, 1))}
                    >
                      <X size={16} />
                    </RowAction>
                  </Group>
                </RequireRole>
              </li>
            );
          })}
        </ol>
      </Paper>
      {base && hasConflict && (
        <Conflict
          code={item.entityCode}
          since={base.revision}
          onDiscard={discard}
          onOverwrite={() => save.mutate(true)}
        />
      )}
      {!hasConflict && <ErrorNotice error={save.error} />}
      {base && !hasConflict && (
        <SaveBar
          isSaving={save.isPending}
          isRestored={draft.isRestored}
          onSave={() => save.mutate(false)}
          onDiscard={discard}
        />
      )}
    </Stack>
  );
}

function RowAction({
  label,
  isDisabled,
  ...button
}: {
  label: string;
  isDisabled?: boolean;
  onClick: () => void;
  children: React.ReactNode;
}) {
  return (
    <ActionIcon
      variant="subtle"
      color="gray"
      size={32}
      aria-label={label}
      title={label}
      aria-disabled={isDisabled}
      opacity={isDisabled ? 0.3 : 1}
      {...button}
    />
  );
}

function LevelCheckboxes({
  child: { competencies, entityName },
  onChange,
}: {
  child: Child;
  onChange: (levels: number[]) => void;
}) {
  const t = useTranslation(messages);
  const mayEdit = useHasRole(EDITORS);
  return (
    <div
      className="level-checkboxes"
      role="group"
      aria-label={t('levelsOf', { name: entityName })}
      data-type="COMPETENCY"
    >
      <span className="code" aria-hidden>
        {t('levels')}
      </span>
      {LEVELS.map((number) => (
        <label key={number}>
          <input
            type="checkbox"
            aria-label={t('levelN', { number })}
            disabled={!mayEdit}
            checked={competencies.includes(number)}
            onChange={({ currentTarget }) =>
              onChange(
                LEVELS.filter((each) =>
                  each === number ? currentTarget.checked : competencies.includes(each),
                ),
              )
            }
          />
          {number}
        </label>
      ))}
    </div>
  );
}
