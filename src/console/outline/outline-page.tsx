import './outline.css';
import { Button, Kbd, Paper } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Languages, Network } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef } from 'react';
import { Link } from 'wouter';
import { useLanguages } from '../api/queries';
import { conflictsIn, FieldConflicts } from '../ui/field-conflicts';
import { languageName, useTranslation } from '../ui/i18n';
import { notify } from '../ui/notify';
import { Page } from '../ui/page';
import { SaveBar } from '../ui/save-bar';
import { ErrorNotice, Loaded } from '../ui/states';
import { useHref, useUrlState } from '../ui/url-state';
import { entryOf, firstUnnamed, type Line, linesOf, newLine, treeOf, withoutEdits } from './lines';
import { messages } from './messages';
import { Outliner } from './outliner';
import { fetchOutline, saveOutline } from './requests';
import { withStoredCompetencies } from './stored-competencies';
import { useOutline } from './use-outline';

const KEYS = [
  ['Enter', 'keyEnter'],
  ['Tab / Shift+Tab', 'keyTab'],
  ['Alt+↑ / Alt+↓', 'keyMove'],
  ['Alt+1 … 5', 'keyLevel'],
  ['Alt+O', 'keyAlone'],
  ['Alt+Delete', 'remove'],
  ['Ctrl+Z', 'keyUndo'],
  ['Ctrl+S', 'save'],
  ['Esc', 'keyEscape'],
] as const;

export function OutlinePage() {
  const code = useUrlState()[0].get('code');
  const { current: language } = useLanguages();
  const blank = useMemo(() => ({ lines: [newLine(0), newLine(1)], etag: undefined }), []);
  const stored = useQuery({
    queryKey: ['outline', code, language],
    async queryFn() {
      const outline = await fetchOutline(code ?? '', language);
      return { lines: linesOf(outline), etag: outline.etag };
    },
    enabled: code !== null,
    placeholderData: undefined,
    refetchOnWindowFocus: false,
  });
  if (code === null) return <Editor key="" code={undefined} language={language} stored={blank} />;
  return (
    <Loaded query={stored} rows={10}>
      {(loaded) => <Editor key={code} code={code} language={language} stored={loaded} />}
    </Loaded>
  );
}

interface EditorProps {
  code: string | undefined;
  language: string;
  stored: { lines: Line[]; etag: string | undefined };
}

function Editor({ code, language, stored }: EditorProps) {
  const t = useTranslation(messages);
  const href = useHref();
  const [, change] = useUrlState();
  const outline = useOutline(`outline ${language} ${code ?? ''}`, stored);
  const { lines, etag, setFocus } = outline;

  const save = useMutation({
    mutationFn: async (overwrite: boolean) =>
      saveOutline('POSITION', treeOf(await withStoredCompetencies(outline.current(), language)), {
        language,
        etag: overwrite && !conflicts?.length ? undefined : etag,
        overwrite,
      }),
    onSuccess({ entityCode }) {
      outline.discard();
      notify(t('saved'));
      change({ code: entityCode }, { replace: true });
    },
  });
  const conflicts: ReturnType<typeof conflictsIn> = conflictsIn(save.error);

  // A save loads the lines anew. The focus returns to the one that is now in the same place.
  const place = useRef(0);
  const firstId = save.isPending || conflicts ? undefined : lines[0]?.id;
  const restoreFocus = useEffectEvent(() => {
    const line = lines[place.current] ?? lines.at(-1);
    if (line) setFocus({ id: line.id, caret: Infinity });
  });
  useEffect(() => {
    if (firstId !== undefined) restoreFocus();
  }, [firstId]);

  function submit(): void {
    place.current = Math.max(
      0,
      lines.findIndex(({ id }) => id === outline.focus?.id),
    );
    const unnamed = firstUnnamed(outline.current());
    if (unnamed) {
      setFocus({ id: unnamed.id, caret: 0 });
      notify(t('needsName'), 'danger');
    } else if (outline.hasChanges && !save.isPending) save.mutate(false);
  }
  useHotkeys([['mod+S', submit, { usePhysicalKeys: true }]], []);

  const actions = code !== undefined && (
    <>
      <Button
        component={Link}
        href={href('/', { root: code })}
        variant="default"
        leftSection={<Network size={15} />}
      >
        {t('showInGraph')}
      </Button>
      <Button
        component={Link}
        href={href('/translate', { root: code })}
        variant="default"
        leftSection={<Languages size={15} />}
      >
        {t('translate')}
      </Button>
    </>
  );
  return (
    <Page
      title={t(code === undefined ? 'newPosition' : 'editOutline')}
      lead={t('lead', { language: languageName(language) })}
      actions={actions}
    >
      <p id="outline-keys" className="keys" tabIndex={-1}>
        {KEYS.map(([keys, meaning]) => (
          <span key={keys}>
            <Kbd size="xs">{keys}</Kbd> {t(meaning)}
          </span>
        ))}
      </p>
      {/* What is typed during a save would be dropped with the draft. */}
      <Paper p="md" inert={save.isPending}>
        <Outliner outline={outline} language={language} />
      </Paper>
      {conflicts ? (
        <FieldConflicts
          conflicts={conflicts}
          nameOf={(entityCode) =>
            lines.find((line) => entryOf(line)?.entityCode === entityCode)?.text ?? entityCode
          }
          onKeepMine={() => save.mutate(true)}
          onKeepTheirs={() => {
            outline.change(withoutEdits(lines, conflicts));
            save.mutate(false);
          }}
        />
      ) : (
        <ErrorNotice error={save.error} />
      )}
      {outline.hasChanges && (
        <SaveBar
          isSaving={save.isPending}
          isRestored={outline.isRestored}
          onSave={submit}
          onDiscard={() => {
            outline.discard();
            save.reset();
          }}
        />
      )}
    </Page>
  );
}
