import { type ApiError, html, readBuiltPage } from '../../platform/index.js';
import type { Page } from './render.js';

/** The console's build makes the template, so that the page shares its fonts and their cache. */
export const TEMPLATE = readBuiltPage('profile.html');

export function documentOf({ language, direction, title, body }: Page): string {
  // One pass, so that a placeholder inside a user's text is not replaced in turn.
  const values: Record<string, string> = {
    LANGUAGE: html`${language}`.markup,
    DIRECTION: direction,
    TITLE: html`${title}`.markup,
    BODY: body.markup,
  };
  return TEMPLATE.replace(/\{(LANGUAGE|DIRECTION|TITLE|BODY)\}/g, (_, name: string) => values[name] ?? '');
}

/** On a 401, the page's script asks again with the console's session, which a link cannot send. */
export function pageFailure({ status, message }: ApiError): string {
  const title =
    status === 401 ? 'Sign in to read this job description' : 'This job description cannot be shown';
  const body = html`<main class="failure" data-status="${status}">
    <h1>${title}</h1>
    ${status !== 401 && html`<p>${message}</p>`}
    <p><a href="/">Open Cadre</a></p>
  </main>`;
  return documentOf({ language: 'en', direction: 'ltr', title, body });
}
