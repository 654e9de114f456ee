import { record } from './records.js';

const RDA_008 = '008 240418|||aznnnaabn##########||#|||######';
export const LEGACY_008 = '008 990324|||adnnnaabn##########||#|||######';

/** The 008 with other characters from a position on. */
export function with008(position, characters) {
  return RDA_008.slice(0, 4 + position) + characters + RDA_008.slice(4 + position + characters.length);
}

/**
 * A record that keeps every Estonian rule, but for the changes: a line replaces those with its tag, `+` before it adds
 * it, and `-670` removes a field. `NAME` stands for the surname.
 */
export function soundRecord(name, ...changes) {
  const sound = [
    ...[`001 ${name}`, '003 XX', RDA_008, '040 ## $aErRR$best$cErRR$erda', '043 ## $cee', '046 ## $f19000228$g1980'],
    ...['075 ## $apersoon', '100 1# $aNAME, Jüri,$d1900-1980', '375 ## $amees', '377 ## $aest'],
    ...['400 0# $aJüri NAME,$d1900-1980', '670 ## $aLeksikon$uhttps://example.org/NAME', '950 ## $aNAO mari'],
  ];
  const replaced = changes.filter((line) => line[0] !== '+').map((line) => line.replace('-', '').slice(0, 3));
  const lines = [
    ...sound.filter((line) => !replaced.includes(line.slice(0, 3))),
    ...changes.filter((line) => line[0] !== '-').map((line) => line.replace(/^\+/, '')),
  ];
  const ordered = lines.sort((a, b) => a.slice(0, 3).localeCompare(b.slice(0, 3)));
  return record(...ordered.map((line) => line.replaceAll('NAME', name)));
}

/** The changes that make it a family's record. */
export const FAMILY = ['046 ## $s1550$t1874', '075 ## $aperekond', '-375', '-400'];
