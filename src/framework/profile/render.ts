import { baseLanguage, type Html, html, unique, usualScript } from '../../platform/index.js';
import type { Moment } from '../store/state-reader.js';
import { type Labels, labelsFor } from './labels.js';
import type { Entry, Profile, Requirement, Text } from './profile.js';

const RIGHT_TO_LEFT_SCRIPTS = ['Arab', 'Hebr', 'Thaa', 'Nkoo', 'Syrc', 'Adlm', 'Rohg'];

export interface Edition {
  language: string;
  framework: { title: string; publisher: string };
  revision: number;
  at: string | undefined;
  moment: Moment;
}

export interface Page {
  language: string;
  direction: 'ltr' | 'rtl';
  title: string;
  body: Html;
}

export function renderProfile(profile: Profile, edition: Edition): Page {
  const { labels, language } = labelsFor(edition.language);
  const renderer = new Renderer(labels, edition);
  return {
    language,
    direction: RIGHT_TO_LEFT_SCRIPTS.includes(usualScript(edition.language) ?? '') ? 'rtl' : 'ltr',
    title: `${profile.name.text} · ${labels.title}`,
    body: renderer.page(profile, language),
  };
}

class Renderer {
  /** A language that some text has fallen back to, once one has. */
  #fallback: string | undefined;

  constructor(
    private readonly labels: Labels,
    private readonly edition: Edition,
  ) {}

  page(profile: Profile, labelLanguage: string): Html {
    const { labels, edition } = this;
    const { title, publisher } = edition.framework;
    const sections = html`${
        profile.description &&
        html`<section>
          <h2>${labels.purpose}</h2>
          ${this.#paragraph(profile.description, 'purpose')}
        </section>`
      }
      <section>
        <h2>${labels.duties}</h2>
        ${this.#roles(profile)}
      </section>
      ${
        profile.requirements.length > 0 &&
        html`<section>
          <h2>${labels.competencies}</h2>
          <ul class="competencies">
            ${profile.requirements.map((requirement) => this.#requirement(requirement))}
          </ul>
        </section>`
      }`;
    const heading = this.#heading(profile);
    const date = edition.at && formatDate(edition.at, labelLanguage);
    const { release, proposal } = edition.moment;
    const notice = proposal && `${labels.proposal} ${proposal}: ${labels.notApproved}`;
    const version = [
      notice,
      release && `${labels.release} ${release}`,
      `${labels.revision} ${edition.revision}`,
      date,
    ]
      .filter(Boolean)
      .join(' · ');
    return html`${this.#tools(profile)}
      <main data-footer="${profile.code} · ${version}">
        <header>
          ${notice && html`<p class="notice">${notice}</p>`}
          <p class="kicker"><b>${labels.title}</b> <bdi>${publisher} · ${title}</bdi></p>
          ${heading} ${this.#counts(profile)}
          <p class="edition"><bdi>${profile.code}</bdi> · ${version}</p>
          ${this.#fallback && html`<p class="legend">${this.#mark(this.#fallback)} ${labels.untranslated}</p>`}
        </header>
        ${sections}
      </main>`;
  }

  #tools({ code, languages }: Profile): Html {
    const { labels, edition } = this;
    const moment = Object.entries(edition.moment).filter((entry): entry is [string, string] =>
      Boolean(entry[1]),
    );
    const links = unique([...languages, edition.language]).map(
      (tag) =>
        html`<a
          href="?${new URLSearchParams([['language', tag], ...moment]).toString()}"
          lang="${tag}"
          aria-current="${String(tag === edition.language)}"
          >${ownName(tag)}</a
        >`,
    );
    const graph = new URLSearchParams({ root: code, lang: edition.language }).toString();
    return html`<div class="tools">
      <nav aria-label="${labels.languages}">${links}</nav>
      <a href="/?${graph}">${labels.explore}</a>
      <button type="button" data-print>${labels.print}</button>
    </div>`;
  }

  #heading(profile: Profile): Html {
    const { otherNames, area } = profile;
    return html`<h1>${this.#name(profile)}</h1>
      ${otherNames && html`<p class="aside">${this.labels.alsoCalled}: ${this.#text(otherNames)}</p>`}
      ${area && html`<p class="aside">${this.#text(area)}</p>`}`;
  }

  #counts({ roles, activityCount, requirements }: Profile): Html {
    const counts = { roles: roles.length, activities: activityCount, competencies: requirements.length };
    return html`<dl class="counts">
      ${(['roles', 'activities', 'competencies'] as const).map(
        (layer) =>
          html`<div class="${layer}-count">
            <dt>${this.labels[layer]}</dt>
            <dd>${counts[layer]}</dd>
          </div>`,
      )}
    </dl>`;
  }

  #roles({ roles }: Profile): Html {
    if (roles.length === 0) return html`<p class="aside">${this.labels.empty}</p>`;
    const items = roles.map(
      (role) =>
        html`<li>
          <h3>${this.#name(role)}</h3>
          ${role.description && this.#paragraph(role.description, 'aside')}
          <ol class="activities">
            ${role.activities.map((activity) => html`<li><span>${this.#name(activity)}</span></li>`)}
          </ol>
        </li>`,
    );
    return html`<ol class="roles">
      ${items}
    </ol>`;
  }

  #requirement(requirement: Requirement): Html {
    const { type, description, level, topLevel, levelName, levelDescription } = requirement;
    const steps = Array.from({ length: topLevel }, (_, step) =>
      step < level ? html`<i></i>` : html`<s></s>`,
    );
    return html`<li>
      <div>
        <h3>${this.#name(requirement)}</h3>
        ${description && this.#paragraph(description, 'aside')}
        ${type && html`<p class="type"><bdi lang="${type.language}">${type.text}</bdi></p>`}
      </div>
      ${
        level > 0 &&
        html`<div class="level">
          <p>
            <span class="steps" aria-hidden="true">${steps}</span>
            <b>${this.labels.level} ${level}${levelName && html` · ${this.#text(levelName)}`}</b>
          </p>
          ${levelDescription && this.#paragraph(levelDescription, 'meaning')}
        </div>`
      }
    </li>`;
  }

  #name({ name, isRetired }: Entry): Html {
    return html`${this.#text(name)}${isRetired && html` <span class="retired">${this.labels.retired}</span>`}`;
  }

  #text({ text, language }: Text): Html {
    return html`<bdi lang="${language}">${text}</bdi>${this.#mark(language)}`;
  }

  /** A paragraph takes its own direction, so that an English one in an Arabic document ends with its full stop. */
  #paragraph({ text, language }: Text, kind: string): Html {
    const lines = html`<span class="prose">${text}</span>`;
    return html`<p class="${kind}" dir="auto" lang="${language}">${lines}${this.#mark(language)}</p>`;
  }

  #mark(language: string): Html | false {
    if (baseLanguage(language) === baseLanguage(this.edition.language)) return false;
    this.#fallback ??= language;
    return html`<abbr class="fallback" title="${ownName(language)}">${language}</abbr>`;
  }
}

function formatDate(iso: string, language: string): string {
  // Plain `en` would give the American order, which most users of Cadre do not write.
  const locale = baseLanguage(language) === 'en' ? 'en-GB' : baseLanguage(language);
  return new Date(iso).toLocaleDateString(locale, {
    dateStyle: 'long',
    timeZone: 'UTC',
    numberingSystem: 'latn',
  });
}

function ownName(tag: string): string {
  try {
    return new Intl.DisplayNames([tag, 'en'], { type: 'language' }).of(tag) ?? tag;
  } catch {
    // Cadre accepts some language tags that Intl rejects.
    return tag;
  }
}
