import { Button, Kbd, Paper, Stack } from '@mantine/core';
import { useQueryClient } from '@tanstack/react-query';
import { Check, CircleAlert, PartyPopper } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import type { Fields } from '../entity/text-fields';
import { conflictsIn, FieldConflicts } from '../ui/field-conflicts';
import { useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { Empty, ErrorNotice } from '../ui/states';
import { useDraft } from '../ui/use-draft';
import { useLeaveGuard } from '../ui/use-leave-guard';
import { messages } from './messages';
import { saveTask, type Task } from './requests';
import { TaskForm } from './task-form';

interface QueueProps {
  tasks: Task[];
  language: string;
  etag: string;
  /** Loads what is still left. */
  onReload: () => void;
}

/** What became of a task's last save. */
interface Outcome {
  edits: Fields;
  etag?: string;
  error?: Error;
}

/** Works through a list. A save runs in the background, so that no key is lost to a slow server. */
export function Queue({ tasks, language, etag, onReload }: QueueProps) {
  const t = useTranslation(messages);
  const queries = useQueryClient();
  const draft = useDraft<Record<string, Fields>>(`translations ${language}`);
  const drafts = draft.value ?? {};
  const [outcomes, setOutcomes] = useState<Record<string, Outcome>>({});
  const [index, setIndex] = useState(0);
  const list = useRef<HTMLOListElement>(null);
  useLeaveGuard(tasks.some(({ entityCode }) => entityCode in drafts));
  useEffect(() => {
    // `scrollIntoView` would scroll the page too.
    const row = list.current?.children[index];
    if (row instanceof HTMLElement)
      list.current?.scrollTo({ top: row.offsetTop - list.current.clientHeight / 3 });
  }, [index]);

  function setDraft(code: string, edits: Fields): void {
    const entries = Object.entries({ ...draft.get(), [code]: edits }).filter(
      ([, fields]) => Object.keys(fields).length > 0,
    );
    draft.set(entries.length > 0 ? Object.fromEntries(entries) : undefined);
  }

  async function save(
    task: Task,
    { overwrite = false, edits = drafts[task.entityCode] ?? {} } = {},
  ): Promise<void> {
    const { entityCode: code } = task;
    const earlier = outcomes[code];
    const record = (outcome: Outcome) => setOutcomes((all) => ({ ...all, [code]: outcome }));
    setIndex(tasks.indexOf(task) + 1);
    if (Object.keys(edits).length === 0 && task.state !== 'stale') return;
    try {
      const saved = await saveTask(task, language, edits, overwrite ? undefined : (earlier?.etag ?? etag));
      record({ edits: { ...earlier?.edits, ...edits }, etag: saved });
      if (draft.get()?.[code] === edits) setDraft(code, {});
      await queries.invalidateQueries({ refetchType: 'none' });
      await queries.refetchQueries({ queryKey: ['translation progress'], type: 'active' });
    } catch (error) {
      record({ edits: {}, ...earlier, error: error as Error });
      notify(t('notSaved', { name: task.texts[0]?.source ?? code }), 'danger');
    }
  }

  const listed = tasks[index];
  const outcome = listed && outcomes[listed.entityCode];
  const conflicts = conflictsIn(outcome?.error);
  const saved: Partial<Record<string, string>> = outcome?.edits ?? {};
  const task = listed && {
    ...listed,
    texts: listed.texts.map((text) => ({ ...text, target: saved[text.field] ?? text.target })),
  };
  return (
    <div className="workbench">
      <Paper component="ol" ref={list} className="workbench-list" aria-label={t('list')}>
        {tasks.map(({ entityCode, entityType, texts, state, sourceLanguage }, at) => (
          <li key={entityCode} data-type={entityType}>
            <button
              type="button"
              tabIndex={at === index ? 0 : -1}
              aria-current={at === index}
              onClick={() => setIndex(at)}
            >
              <span className="type-dot" />
              <bdi lang={sourceLanguage}>{texts[0]?.source}</bdi>
              <Status outcome={outcomes[entityCode]} state={state} />
            </button>
          </li>
        ))}
      </Paper>
      <Stack gap="sm" miw={0}>
        <Paper p="lg">
          {listed && task ? (
            <TaskForm
              key={task.entityCode}
              task={task}
              language={language}
              edits={drafts[task.entityCode] ?? {}}
              onEdit={(edits) => setDraft(task.entityCode, edits)}
              onSave={() => void save(listed)}
              onMove={(by) => setIndex(Math.max(0, index + by))}
            />
          ) : (
            <Empty icon={PartyPopper} title={t('endOfList')}>
              <Button autoFocus onClick={onReload}>
                {t('whatIsLeft')}
              </Button>
            </Empty>
          )}
        </Paper>
        {listed && conflicts ? (
          <FieldConflicts
            key={listed.entityCode}
            conflicts={conflicts}
            onKeepMine={() => void save(listed, { overwrite: true })}
            onKeepTheirs={() => {
              const kept = Object.entries(drafts[listed.entityCode] ?? {}).filter(
                ([name]) => !conflicts.some(({ field }) => field === name),
              );
              const edits = Object.fromEntries(kept);
              setDraft(listed.entityCode, edits);
              setOutcomes({
                ...outcomes,
                [listed.entityCode]: {
                  edits: Object.fromEntries(
                    conflicts.map(({ field, theirs }) => [field, String(theirs ?? '')]),
                  ),
                  etag,
                },
              });
              void save(listed, { edits });
            }}
          />
        ) : (
          <ErrorNotice error={outcome?.error ?? null} />
        )}
        <p className="keys">
          <span>
            <Kbd size="xs">Enter</Kbd> {t('keyEnter')}
          </span>
          <span>
            <Kbd size="xs">Ctrl+Enter</Kbd> {t('saveAndNext')}
          </span>
          <span>
            <Kbd size="xs">Alt+↓ / Alt+↑</Kbd> {t('skip')}
          </span>
        </p>
      </Stack>
    </div>
  );
}

function Status({ outcome, state }: { outcome: Outcome | undefined; state: Task['state'] }) {
  const t = useTranslation(messages);
  if (outcome?.error) return <CircleAlert size={15} color="var(--bad)" role="img" aria-label={t('failed')} />;
  if (outcome || state === 'done')
    return <Check size={15} color="var(--good)" role="img" aria-label={t('saved')} />;
  return (
    state !== 'missing' && (
      <span className="tag" data-tone="updated">
        {t(state)}
      </span>
    )
  );
}
