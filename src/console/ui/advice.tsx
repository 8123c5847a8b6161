import { useDebouncedValue } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { Lightbulb } from 'lucide-react';
import type { paths } from '../../contract';
import { api, resultOf, type Schemas } from '../api/client';
import { type Translate, useTranslation } from './i18n';

type Advice = Schemas['Advice'];
type Text = paths['/v1/entity/advice']['post']['requestBody']['content']['application/json'][number];

const MAX_TEXTS = 1000;

/** Checks texts shortly after the user stops typing. Returns a function that gives the advice on one of them. */
export function useAdvice(texts: Text[], enabled = true): (text: Text) => Advice[] | undefined {
  const [json] = useDebouncedValue(JSON.stringify(texts.slice(0, MAX_TEXTS)), 400);
  const { data } = useQuery({
    queryKey: ['advice', json],
    async queryFn({ signal }) {
      const body = JSON.parse(json) as Text[];
      const { advice } = await resultOf(api.POST('/v1/entity/advice', { body, signal }));
      return new Map(body.map((text, index) => [JSON.stringify(text), advice[index] ?? []]));
    },
    enabled: enabled && json !== '[]',
    gcTime: 0,
  });
  // A single text keeps its last advice while it is being typed, so that the page does not jump at each key.
  return (text) => (texts.length === 1 ? data?.values().next().value : data?.get(JSON.stringify(text)));
}

export function adviceText({ check, found, replacement = '' }: Advice, t: Translate<object>): string {
  if (check === 'incompleteLevels') return t(found === null ? 'adviceMissingLevel' : 'adviceRepeatedLevel');
  return t(`advice_${check}`, { found: found ?? '', replacement });
}

export function AdviceNotes({ advice = [] }: { advice: Advice[] | undefined }) {
  const t = useTranslation();
  return [...new Set(advice.map((each) => adviceText(each, t)))].map((text) => (
    <div key={text} className="advice">
      <Lightbulb size={13} aria-hidden /> {text}
    </div>
  ));
}
