// Invented records under ELNET's older guide.
import { record } from './records.js';

export function oldRecord(number, ...lines) {
  const fixedData = '008 050301|||adnnnaabn##########||#|||######';
  return record(`001 ${number}`, '003 ErXX', fixedData, '040 ## $aErRR$best$cErRR', ...lines);
}

const SURNAMES = [
  ['Tarn', 'Тарн'],
  ['Luga', 'Луга'],
  ['Villpea', 'Виллпеа'],
  ['Murakas', 'Муракас'],
];

/**
 * Groups of two to four names, linked at random: some marked as pseudonyms, some in Cyrillic, hidden or without a record,
 * and some with a link that is not answered, or already says what it is. Each group has a year of its own.
 */
export function oldIdentities(groups, seed) {
  let state = seed;
  function chance(share) {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647 < share;
  }

  function inventName(index, dates) {
    const isTwin = index > 0 && chance(0.1);
    const name = isTwin ? `${SURNAMES[index - 1][1]}, А.Б.` : `${SURNAMES[index][0]}, A.B.`;
    return { name, dates, isMarked: chance(index === 0 ? 0.15 : 0.8) };
  }

  function reference({ name, dates, isMarked }) {
    const designation = chance(0.06) ? `$wr$iisiku ${chance(0.5) ? 'teine' : 'tegelik'} identiteet:` : '';
    const isShownMarked = chance(0.05) ? !isMarked : isMarked;
    return `500 1# ${designation}$a${name},${isShownMarked ? '$cpseud.,' : ''}$d${dates}`;
  }

  return Array.from({ length: groups }, (_, group) => {
    const dates = `${chance(0.3) ? 'u.' : ''}${1000 + (group % 900)}-${1060 + (group % 900) + Math.floor(group / 900)}`;
    const size = 2 + Number(chance(0.4)) + Number(chance(0.2));
    const names = Array.from({ length: size }, (_, index) => inventName(index, dates));
    const isMesh = chance(0.3);
    return names.flatMap((own, index) => {
      if (chance(0.04)) return [];
      const linked = names.filter((other, place) => other !== own && (isMesh || index === 0 || place === 0));
      return oldRecord(
        `r${group}n${index}`,
        `100 1# $a${own.name},${own.isMarked ? '$cpseud.,' : ''}$d${dates}`,
        `400 0# $aSookail ${index}`,
        ...linked.filter(() => !chance(0.05)).map(reference),
        '680 ## $iBotaanik.',
        ...(chance(0.04) ? ['998 ## $aa$cn$2sierra'] : []),
      );
    });
  }).flat();
}
