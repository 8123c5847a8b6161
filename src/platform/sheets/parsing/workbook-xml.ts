import { posix } from 'node:path';

export function relationships(xml: string, folder: string) {
  return tags(xml, 'Relationship').map((tag) => ({
    id: attribute(tag, 'Id'),
    kind: posix.basename(attribute(tag, 'Type')),
    target: posix.resolve('/', folder, attribute(tag, 'Target')).slice(1),
  }));
}

/**
 * Removes the namespace prefix that .NET writes, as in `<x:row>`. Only the root element's prefix is removed, so that
 * the elements of extensions are not mistaken for standard ones.
 */
export function withoutPrefixes(xml: string): string {
  const prefix = /<(?:(\w+):)?\w/.exec(xml)?.[1];
  return prefix ? xml.replace(new RegExp(`(</?)${prefix}:`, 'g'), '$1') : xml;
}

export function tags(xml: string, name: string): string[] {
  return (
    xml
      .match(new RegExp(`<${name}\\s(?:[^<>"']|"[^"<]*"|'[^'<]*')*>`, 'g'))
      ?.map((tag) => tag.replace(/\/?>$/, '/>')) ?? []
  );
}

export function attribute(tag: string, name: string): string {
  return new RegExp(`\\s${name}=(["'])(.*?)\\1`, 's').exec(tag)?.[2] ?? '';
}
