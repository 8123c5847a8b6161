import { Button, Group, Stack, Text, Textarea } from '@mantine/core';
import { type KeyboardEvent, useLayoutEffect, useRef } from 'react';
import { type Field, type Fields, patchOf } from '../entity/text-fields';
import { AdviceNotes, useAdvice } from '../ui/advice';
import { Code, TypeBadge } from '../ui/entity-labels';
import { fieldLabel } from '../ui/field-names';
import { languageName, useTranslation } from '../ui/i18n';
import { messages } from './messages';
import type { Task } from './requests';
import { WordDiff } from '../ui/word-diff';

interface TaskFormProps {
  task: Task;
  language: string;
  edits: Fields;
  onEdit: (edits: Fields) => void;
  onSave: () => void;
  onMove: (by: 1 | -1) => void;
}

/** One entry's source beside its translation. Enter goes to the next text, and from the last one saves. */
export function TaskForm({ task, language, edits, onEdit, onSave, onMove }: TaskFormProps) {
  const t = useTranslation(messages);
  const form = useRef<HTMLFormElement>(null);
  const inputs = () => [...(form.current?.querySelectorAll('textarea') ?? [])];
  const values: Fields = {
    ...Object.fromEntries(task.texts.map(({ field, target }) => [field, target])),
    ...edits,
  };
  const text = { entityType: task.entityType, language, ...patchOf(values) };
  const advice = useAdvice([text])(text)?.filter(({ found }) => found !== null);

  useLayoutEffect(() => {
    const all = [...(form.current?.querySelectorAll('textarea') ?? [])];
    const first = all.find((input) => input.dataset.needsWork === 'true') ?? all[0];
    first?.focus();
    first?.setSelectionRange(first.value.length, first.value.length);
  }, []);

  function handleKey(event: KeyboardEvent<HTMLTextAreaElement>): void {
    const { key, altKey, shiftKey, ctrlKey, metaKey, nativeEvent, currentTarget } = event;
    if (nativeEvent.isComposing) return;
    const next = inputs()[inputs().indexOf(currentTarget) + 1];
    if (altKey && (key === 'ArrowDown' || key === 'ArrowUp')) onMove(key === 'ArrowDown' ? 1 : -1);
    else if (key !== 'Enter' || (shiftKey && currentTarget.maxLength > 1000)) return;
    else if (next && !ctrlKey && !metaKey) next.focus();
    else form.current?.requestSubmit();
    event.preventDefault();
  }

  const isUnchanged = Object.keys(edits).length === 0;
  return (
    <form
      ref={form}
      onSubmit={(event) => {
        event.preventDefault();
        onSave();
      }}
    >
      <Stack>
        <Group gap="xs">
          <TypeBadge of={task} /> <Code>{task.entityCode}</Code>
          {task.state === 'stale' && (
            <span className="tag" data-tone="updated">
              {t('sourceChanged')}
            </span>
          )}
        </Group>
        <div className="text-row text-headings" data-paired>
          <Text fw={600}>{languageName(task.sourceLanguage)}</Text>
          <Text fw={600}>{languageName(language)}</Text>
        </div>
        {task.texts.map(({ field, source, target, formerSource }) => (
          <div key={field} className="text-row" data-paired>
            <div className="text-source">
              <Text size="sm" fw={500} c="dimmed" aria-hidden>
                {fieldLabel(field, t)}
              </Text>
              <Text className="prose" size="sm" dir="auto" lang={task.sourceLanguage}>
                {formerSource === null ? source : <WordDiff from={formerSource} to={source} />}
              </Text>
            </div>
            <div>
              <Textarea
                label={fieldLabel(field, t)}
                autosize
                required={field === 'name'}
                lang={language}
                maxLength={/description/i.test(field) ? 20_000 : 1000}
                attributes={{ input: { dir: 'auto' } }}
                data-needs-work={target === '' || formerSource !== null}
                value={values[field as Field]}
                onKeyDown={handleKey}
                onChange={({ currentTarget: { value } }) => {
                  const others = Object.entries(edits).filter(([name]) => name !== field);
                  onEdit(Object.fromEntries(value === target ? others : [...others, [field, value]]));
                }}
              />
              <AdviceNotes advice={advice?.filter((each) => each.field === field)} />
            </div>
          </div>
        ))}
        <Group justify="flex-end" gap="xs" className="workbench-buttons">
          <Button variant="default" onClick={() => onMove(1)}>
            {t('skip')}
          </Button>
          <Button type="submit">
            {t(isUnchanged && task.state === 'stale' ? 'stillRight' : 'saveAndNext')}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
