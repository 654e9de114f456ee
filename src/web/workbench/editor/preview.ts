import { recordToText } from '../../../cataloguing/compose/text.js';
import { entityArticle } from '../../site/pages/entity.js';
import { SITE_WORDS, type View } from '../../site/pages/view.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import { localNumber } from '../frame/parts.js';
import type { OpenRecord, PublicPreview } from './messages.js';
import { asDraft } from './open-record.js';

/** The record's page as the public site will make it once the open records are published. */
export async function publicPreview(
  c: WorkbenchContext,
  records: readonly OpenRecord[],
  key: string,
): Promise<PublicPreview> {
  const index = records.findIndex((open) => open.key === key);
  if (records[index]?.startsHidden) return {};
  const preview = await catalogueOf(c).drafts.preview(records.map(asDraft), index);
  if (!preview) return {};
  const { language, live } = c.var;
  const { base, publication } = live.release.manifest;
  const view: View = {
    ...live,
    release: preview.release,
    search: preview.search,
    language,
    words: SITE_WORDS[language],
    title: publication.title,
    root: base,
    route: `id/${preview.entity.path}`,
    query: {},
    chosenLanguage: undefined,
    link: (route) => base + route,
    file: (route) => base + route,
    number: (amount) => localNumber(c, amount),
  };
  return { page: String(await entityArticle(view, preview.entity)), text: recordToText(preview.record) };
}
