import type { EntityKind } from '../../../model/kinds.js';
import { isCodedCountry } from '../../../query/search/countries.js';
import type { FacetName, FacetValue } from '../../../query/search/facet-values.js';
import { nameOfCode } from './code-names.js';
import { fillPhrase, type View } from './view.js';

/** A facet's value in the reader's language. The records' own words stay as they are. */
export function facetLabel(view: View, { facet, text }: FacetValue<FacetName>): string {
  const { browse, kind } = view.words;
  switch (facet) {
    case 'kind': {
      const coversBoth = text === 'work' && view.release.manifest.entities.expression > 0;
      return coversBoth ? browse.workOrExpression : kind[text as EntityKind];
    }
    case 'gender':
      return browse.genders[text as keyof typeof browse.genders];
    case 'link':
      return browse.links[text as keyof typeof browse.links];
    case 'country':
      return isCodedCountry(text) ? nameOfCode(view.language, 'region', text) : text;
    case 'century':
      return centuryLabel(view, Number(text));
    default:
      return text;
  }
}

/** By its years, since people disagree on whether 1900 is in the 19th century. */
function centuryLabel({ words }: View, century: number): string {
  const high = Math.abs(century) * 100;
  const low = high - 99;
  if (century > 0) return fillPhrase(words.browse.century, { from: low, to: high });
  return fillPhrase(words.browse.centuryBefore, { from: high, to: low });
}
