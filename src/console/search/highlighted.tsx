import { markMatches } from './highlight-matches';

export function Marked({ text, query, language }: { text: string; query: string; language?: string }) {
  return (
    <bdi lang={language}>
      {markMatches(text, query).map((piece, index) =>
        piece.isMatch ? <mark key={index}>{piece.text}</mark> : piece.text,
      )}
    </bdi>
  );
}
