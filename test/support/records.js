/**
 * A record from lines such as `001 a1` and `100 1# $aTamm, Jaan,$d1900-1980`. `#` is a blank in indicators, in the 008
 * and in the leader, which is the line `LDR …`.
 */
export function record(...lines) {
  let leader = '00000nz  a2200000n  4500';
  const fields = [];
  for (const line of lines) {
    const [tag, rest] = [line.slice(0, 3), line.slice(4)];
    if (tag === 'LDR') leader = rest.replaceAll('#', ' ');
    else if (tag < '010') fields.push({ tag, value: tag === '008' ? rest.replaceAll('#', ' ') : rest });
    else {
      const [ind1, ind2] = rest.slice(0, 2).replaceAll('#', ' ');
      const subfields = rest.split('$').slice(1);
      fields.push({ tag, ind1, ind2, subfields: subfields.map((text) => ({ code: text[0], value: text.slice(1) })) });
    }
  }
  return { leader, fields };
}

/** Records as MARCMaker text. */
export function mrk(...records) {
  const line = ({ tag, value, ind1, ind2, subfields }) =>
    subfields
      ? `=${tag}  ${(ind1 + ind2).replaceAll(' ', '\\')}${subfields.map((each) => `$${each.code}${each.value}`).join('')}`
      : `=${tag}  ${value.replaceAll(' ', '\\')}`;
  return records.map(({ leader, fields }) => `${[`=LDR  ${leader}`, ...fields.map(line)].join('\n')}\n\n`).join('');
}
