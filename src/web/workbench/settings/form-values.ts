// The settings that a browser may change. None of them names a file to read or an address to fetch: the addresses here
// are only written into what is published. Profiles, shapes, vocabularies, harvests and stores need a pipeline file.
import { baseSchema, type Settings, settingsSchema } from '../../../dataset/settings/pipeline.js';
import { privacySchema, sierraSchema, tagText } from '../../../dataset/settings/privacy.js';
import { publicationSchema } from '../../../dataset/settings/publication.js';
import type { PostedForm } from '../frame/requests.js';

const TEXT_KEYS = [
  'title',
  'base',
  'description',
  'publisher',
  'homepage',
  'licence',
  'contact',
  'withhold',
  'visibility',
  'register',
  'keepReleases',
] as const;
const TICK_KEYS = ['livingBirthYearOnly', 'withholdAddress', 'withholdGender', 'realNamesFromHiddenNotes'] as const;

export type SettingTextKey = (typeof TEXT_KEYS)[number];
export type SettingTickKey = (typeof TICK_KEYS)[number];

/** As the form holds them. `withhold` lists the fields that have no box of their own. */
export type SettingValues = Readonly<Record<SettingTextKey, string> & Record<SettingTickKey, boolean>>;

const ADDRESS_FIELD = '371';
const GENDER_FIELD = '375';

export function settingValuesOf({ base, publication, privacy, sierra, keepReleases }: Settings): SettingValues {
  const withheld = privacy.withhold.map(tagText);
  return {
    title: publication.title,
    base,
    description: publication.description ?? '',
    publisher: publication.publisher ?? '',
    homepage: publication.homepage ?? '',
    licence: publication.licence ?? '',
    contact: publication.contact ?? '',
    withhold: withheld.filter((field) => field !== ADDRESS_FIELD && field !== GENDER_FIELD).join(', '),
    visibility: sierra.visibility ?? '',
    register: sierra.register ?? '',
    keepReleases: String(keepReleases),
    livingBirthYearOnly: privacy.livingBirthYearOnly,
    withholdAddress: withheld.includes(ADDRESS_FIELD),
    withholdGender: withheld.includes(GENDER_FIELD),
    realNamesFromHiddenNotes: privacy.realNamesFromHiddenNotes,
  };
}

export function postedSettingValues(form: PostedForm): SettingValues {
  const texts = TEXT_KEYS.map((key) => [key, form.text(key).replaceAll('\r\n', '\n')]);
  const ticks = TICK_KEYS.map((key) => [key, form.has(key)]);
  return Object.fromEntries([...texts, ...ticks]) as SettingValues;
}

export function invalidSettingKeys(values: SettingValues): SettingTextKey[] {
  const address = URL.parse(values.base);
  const fits = (schema: { safeParse(value: unknown): { success: boolean } }, value: unknown): boolean =>
    schema.safeParse(value).success;
  const validity: Partial<Record<SettingTextKey, boolean>> = {
    title: values.title !== '',
    base: fits(baseSchema, values.base) && address !== null && !address.username && !address.password,
    homepage: fits(publicationSchema.shape.homepage, values.homepage || undefined),
    licence: fits(publicationSchema.shape.licence, values.licence || undefined),
    withhold: fits(privacySchema.shape.withhold, withheldFields(values)),
    visibility: fits(sierraSchema.shape.visibility, values.visibility || undefined),
    register: fits(sierraSchema.shape.register, values.register || undefined),
    keepReleases: fits(settingsSchema.shape.keepReleases, Number(values.keepReleases)),
  };
  return TEXT_KEYS.filter((key) => validity[key] === false);
}

function withheldFields({ withhold, withholdAddress, withholdGender }: SettingValues): string[] {
  const listed = withhold.split(/[,;]/).map((field) => field.trim());
  const ticked = [withholdAddress ? ADDRESS_FIELD : '', withholdGender ? GENDER_FIELD : ''];
  return [...new Set([...ticked, ...listed])].filter(Boolean);
}

/** Whatever the form does not show stays as it is. The values must be valid. */
export function withSettingValues(settings: Settings, values: SettingValues): Settings {
  const { title, livingBirthYearOnly, realNamesFromHiddenNotes } = values;
  const optional = (key: SettingTextKey): string | undefined => values[key] || undefined;
  const withhold = withheldFields(values);
  const earlier = settings.privacy.withhold;
  // Another order or spelling of the same fields would count as a change, and have every record mapped again.
  const withholdsSame = earlier.map(tagText).sort().join() === withhold.toSorted().join();
  const changed = {
    ...settings,
    base: new URL(values.base.endsWith('/') ? values.base : `${values.base}/`).href,
    keepReleases: Number(values.keepReleases),
    publication: {
      ...settings.publication,
      title,
      description: optional('description'),
      publisher: optional('publisher'),
      homepage: optional('homepage'),
      licence: optional('licence'),
      contact: optional('contact'),
    },
    privacy: {
      ...settings.privacy,
      livingBirthYearOnly,
      realNamesFromHiddenNotes,
      withhold: withholdsSame ? earlier : withhold,
    },
    sierra: { ...settings.sierra, visibility: optional('visibility'), register: optional('register') },
  };
  // JSON leaves out the members that are undefined, as the dataset's own copy does.
  return settingsSchema.parse(JSON.parse(JSON.stringify(changed)));
}
