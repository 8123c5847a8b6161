import { highlightMatches } from './highlight-matches';

export function Highlighted({ text, query, language }: { text: string; query: string; language?: string }) {
  return (
    <bdi lang={language}>
      {highlightMatches(text, query).map((piece, index) =>
        piece.isMatch ? <mark key={index}>{piece.text}</mark> : piece.text,
      )}
    </bdi>
  );
}
