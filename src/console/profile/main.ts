// The server renders the job description, which can be read and printed without this script.
import '../shell/fonts';
import './profile.css';
import './print.css';
import { token } from '../api/token';

/** A link cannot send the console's token, so a page that needs a signed-in reader is fetched again with it. */
async function reloadSignedIn(authorization: string): Promise<void> {
  const response = await fetch(location.href, { headers: { Authorization: authorization } });
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  Object.assign(document.documentElement, { lang: page.documentElement.lang, dir: page.dir });
  document.title = page.title;
  document.body.replaceWith(page.body);
}

const authorization = token.get();
if (authorization && document.querySelector('[data-status="401"]')) await reloadSignedIn(authorization);

document.querySelector('[data-print]')?.addEventListener('click', () => print());
// The margins of a printed page can show text only through CSS.
const footer = document.querySelector('main')?.dataset.footer ?? '';
document.documentElement.style.setProperty('--footer', `"${CSS.escape(footer)}"`);
