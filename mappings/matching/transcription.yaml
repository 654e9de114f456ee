# How Cyrillic names are written in Latin letters. Search and matching use every scheme here.
#
# A letter has one spelling, or a list of which the first that fits is taken. `after` and `before` list the letters
# that must stand next to it: `_` is the edge of the word, and `V` any vowel.
# A scheme's `letters` hold for all of its languages, and a language's own letters replace them.

vowels: аеёиоуыэюяіїє

# A word is tried as each language whose alphabet can spell it.
alphabets:
  ru: абвгдеёжзийклмнопрстуфхцчшщъыьэюя
  uk: абвгґдеєжзиіїйклмнопрстуфхцчшщьюя
  be: абвгдеёжзійклмнопрстуўфхцчшыьэюя
  bg: абвгдежзийклмнопрстуфхцчшщъьюя

# The letters that all schemes spell alike, with those of Serbian, Macedonian and Russian before 1918.
common:
  { а: a, б: b, в: v, г: g, ґ: g, д: d, е: e, з: z, и: i, і: i, к: k, л: l, м: m, н: n, о: o, п: p, р: r, с: s, т: t,
    у: u, ф: f, ц: ts, ъ: '', ь: '', э: e, ђ: dj, ѓ: gj, ѕ: dz, ј: j, љ: lj, њ: nj, ћ: ć, ќ: kj, џ: dž, ѣ: e, ѳ: f, ѵ: i }

schemes:
  # The form of ELNET's headings: Võssotski, Tšehhov, Kotsjubõnskõi.
  estonian:
    letters:
      ё: [{ after: жчшщ, write: o }, jo]
      є: je
      ж: ž
      и: [{ after: _, before: V, write: j }, { after: ь, write: ji }, i]
      ї: ji
      й: [{ after: _, write: j }, { after: и, before: _, write: '' }, i]
      с: [{ after: V, before: V_, write: ss }, s]
      х: [{ after: V, before: V_, write: hh }, h]
      ч: tš
      ш: š
      щ: štš
      ы: õ
      ь: [{ before: аоуэ, write: j }, '']
      ю: ju
      я: [{ after: и, before: _, write: a }, ja]
      ў: v
    languages:
      ru:
        е: [{ after: _Vьъ, write: je }, e]
      uk:
        г: h
        и: õ
        й: [{ after: _, write: j }, { after: і, before: _, write: '' }, i]
      be:
        г: h
        е: [{ after: _Vьў, write: je }, e]
        й: [{ after: _, write: j }, { after: і, before: _, write: '' }, i]
      bg:
        щ: št
        ъ: a

  # The form of English newspapers and books: Vysotsky, Chekhov, Kotsiubynsky.
  english:
    letters:
      ё: [{ after: жчшщ, write: e }, yo]
      є: ye
      ж: zh
      и: [{ before: й, write: '' }, { after: ь, write: yi }, i]
      ї: yi
      й: y
      х: kh
      ч: ch
      ш: sh
      щ: shch
      ы: [{ before: й, write: '' }, y]
      ю: yu
      я: [{ after: и, before: _, write: a }, ya]
      ў: u
    languages:
      ru:
        е: [{ after: _Vьъ, write: ye }, e]
      uk:
        г: h
        и: [{ before: й, write: '' }, y]
        ю: [{ after: _, write: yu }, iu]
        я: [{ after: _, write: ya }, ia]
      be:
        г: h
        е: [{ after: _Vьў, write: ye }, e]
      bg:
        щ: sht
        ъ: a

# Latin spellings of one name differ by scheme: Tšehhov, Chekhov, Tschechow, Čechov. These bring them to one key.
sounds:
  # Replaced first, the longest first. Then the remaining diacritics go.
  spellings:
    { shch: s, schtsch: s, shtsh: s, štš: s, šč: s, sch: s, sh: s, tsch: h, tsh: h, tch: h, tš: h, č: h, ch: h, kh: h,
      zh: z, ph: f, th: t, ck: k, q: k, x: ks, ts: c, tz: c, w: v, y: i, ý: i, j: i, õ: i }
  # Regular expressions and what they become, in order.
  rules:
    - ['ff$', v]
    - ['(.)\1+', '$1']
    - ['(?<=[^aeiou])io(?=.)|^io(?=l)|ie|(?<=[hsz])o(?=v)', e]
    - ['(?<=[aou])e', '']
