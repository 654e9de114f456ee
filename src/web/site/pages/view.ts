import type { Context } from 'hono';
import { accepts } from 'hono/accepts';
import type { html } from 'hono/html';
import type { ServerContext } from '../env.js';
import type { LiveRelease } from '../live.js';
import { en, type SiteWords } from '../words/en.js';
import { et } from '../words/et.js';

export const SITE_WORDS = { en, et };
export type SiteLanguage = keyof typeof SITE_WORDS;
export const SITE_LANGUAGES = Object.keys(SITE_WORDS) as SiteLanguage[];

/** What `html` makes: markup in which every value has been escaped. */
export type Html = ReturnType<typeof html>;
/** A list repeats its parameter. */
export type QueryParameters = Readonly<Record<string, string | number | readonly string[] | undefined>>;

/** What a page needs to know of its request. */
export interface View extends LiveRelease {
  readonly language: SiteLanguage;
  readonly words: SiteWords;
  /** The dataset's title. */
  readonly title: string;
  /** The absolute address of the home page. */
  readonly root: string;
  /** This page's own route, without the first slash, and its query. */
  readonly route: string;
  readonly query: QueryParameters;
  /** The language, if the reader chose one that their browser does not ask for. Links and forms carry it on. */
  readonly chosenLanguage: SiteLanguage | undefined;
  /** The relative address of a page. */
  link(route: string, query?: QueryParameters): string;
  /** The relative address of something that has no language. */
  file(route: string): string;
  /** A number as the reader's language writes it. */
  number(amount: number): string;
}

const NUMBERS = new Map(
  SITE_LANGUAGES.map((language) => [language, new Intl.NumberFormat(SITE_WORDS[language].locale)]),
);

/** The first of the site's languages that the browser asks for, or else English. */
export function browserLanguage(c: Context): SiteLanguage {
  return accepts(c, {
    header: 'Accept-Language',
    supports: SITE_LANGUAGES,
    default: 'en',
    match: (ranges) => {
      const wanted = ranges.filter(({ q }) => q > 0).sort((a, b) => b.q - a.q);
      return wanted.map(({ type }) => asLanguage(type)).find(Boolean) ?? 'en';
    },
  }) as SiteLanguage;
}

export function viewOf(c: ServerContext): View {
  const preferred = browserLanguage(c);
  const language = asLanguage(c.req.query('lang')) ?? preferred;
  const lang = language === preferred ? undefined : language;
  const { up, path, root } = c.env.address;
  const { title } = c.env.live.release.manifest.publication;
  c.header('Vary', 'Accept-Language', { append: true });
  return {
    ...c.env.live,
    language,
    words: SITE_WORDS[language],
    // The default title is translated; a publisher's own is not.
    title: title === en.title ? SITE_WORDS[language].title : title,
    root,
    route: path.slice(1),
    query: c.req.query(),
    chosenLanguage: lang,
    link: (route, query = {}) => up + route + queryString({ lang, ...query }),
    file: (route) => up + route,
    number: (amount) => NUMBERS.get(language)?.format(amount) ?? String(amount),
  };
}

export function asLanguage(tag: string | undefined): SiteLanguage | undefined {
  return SITE_LANGUAGES.find((language) => language === tag?.toLowerCase().split('-')[0]);
}

/** `?name=value&…` without the empty values, or nothing if all are empty. */
export function queryString(query: QueryParameters): string {
  const given = new URLSearchParams();
  for (const [name, values] of Object.entries(query)) {
    for (const value of [values ?? []].flat()) {
      if (value !== '') given.append(name, String(value));
    }
  }
  return given.size > 0 ? `?${given}` : '';
}

/** Puts values in the place of each `{name}`. */
export function fillPhrase(phrase: string, values: Readonly<Record<string, string | number>>): string {
  return phrase.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));
}

/** The singular or the plural of a pair. */
export function singularOrPlural([singular, plural]: readonly string[], amount: number): string {
  return (amount === 1 ? singular : plural) as string;
}
