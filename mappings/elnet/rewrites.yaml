# How `pealdis upgrade` brings a record from ELNET's older guide (AACR2) to the 2025 one. `section` is the 2025 guide's.
# docs/upgrading-records.md explains the keys, the functions and the examples.
# The terms of a 500 and the phrases of a 663 are those of compose/elnet.yaml.
rewrites:
  # Estonian agencies' codes start with Er. A record that one of them has copied and changed is theirs too.
  foreign-record:
    does: leave
    if:
      - { some: 003 040 }
      - { none: "003", matches: '^\s*Er' }
      - { none: 040 $a $c $d, matches: '^Er' }
      - { none: 040 $b, oneOf: [est] }
    en: Another agency's record is left as it is.
    et: Teise asutuse kirjet ei muudeta.
    example: |
      040 ## $a DLC $b eng $c DLC
      100 1# $a Sedge, A.B.
      => 100 1# $a Sedge, A.B.

  deleted-record:
    does: leave
    if: [{ some: LDR/05, oneOf: [d, s, x] }]
    en: A deleted record is left as it is.
    et: Kustutatud kirjet ei muudeta.
    example: |
      LDR 00000dz  a2200000n  4500
      100 1# $a Tarn, A.B.
      => 100 1# $a Tarn, A.B.

  date-words:
    does: rename
    section: "4.7"
    function: old-date-words
    mends:
      - replace: { in: $d, pattern: '(?<!\p{L})([ep])\.\s*Kr\.?', with: '$1Kr' }
    en: The dates are written with umbes, tegev, eKr and pKr.
    et: Daatumites kasutatakse sõnu umbes, tegev, eKr ja pKr.
    example: |
      100 0# $a Tarnos, $d u.410-350 e.Kr.
      400 0# $a Tarnus, $d teg. aeg 380 e.Kr.
      => 100 0# $a Tarnos, $d umbes 410-350 eKr
      => 400 0# $a Tarnus, $d tegev 380 eKr

  initials:
    does: rename
    section: "1.1"
    findings: [E08]
    en: Initials are separated by a space.
    et: Initsiaalide vahele on lisatud tühik.
    example: |
      100 1# $a Tarn, A.B.
      => 100 1# $a Tarn, A. B.

  family-type:
    does: rename
    section: "4.4"
    function: family-type
    en: The family's type stands in parentheses after its name.
    et: Perekonna tüüp on nime järel sulgudes.
    example: |
      100 3# $a Tarn, $c suguvõsa, $d 1650-1890
      => 100 3# $a Tarn (suguvõsa : $d 1650-1890)

  identities:
    does: change
    section: 1.2, 1.3.2
    function: designate-identities
    en: The 500s say which name is the real one, so the pseudonym mark is taken out.
    et: Väljad 500 näitavad, milline nimi on tegelik, seega on pseudonüümi märge eemaldatud.
    example: |
      100 0# $a Villpea, $c pseud., $d 1941-
      500 1# $a Tarn, Aino, $d 1941-

      100 1# $a Tarn, Aino, $d 1941-
      500 0# $a Villpea, $c pseud., $d 1941-
      => 100 0# $a Villpea, $d 1941-
      => 500 1# $w r $i isiku tegelik identiteet: $a Tarn, Aino, $d 1941-
      => 500 0# $w r $i isiku teine identiteet: $a Villpea, $d 1941-

  cited-pseudonym:
    does: change
    section: "1.2"
    function: unmark-citations
    en: The pseudonym's own heading has lost its mark, so this field does too.
    et: Pseudonüümi pealdisest on märge eemaldatud, seega eemaldatakse see ka sellelt väljalt.
    example: |
      100 0# $a Villpea, $c pseud., $d 1941- $t Rabalaulud

      100 0# $a Villpea, $c pseud., $d 1941-
      500 1# $a Tarn, Aino, $d 1941-

      100 1# $a Tarn, Aino, $d 1941-
      500 0# $a Villpea, $c pseud., $d 1941-
      => 100 0# $a Villpea, $d 1941- $t Rabalaulud

  # The guide covers personal names and families. A body's record only follows the names that it cites.
  biography:
    does: change
    section: 7/680
    if: [&personalName { some: "100" }]
    findings: [E13, E30]
    en: The public note has moved from 680 to 678.
    et: Avalik märkus on viidud väljalt 680 väljale 678.
    example: |
      100 1# $a Tarn, Aino
      680 ## $i Botaanik.
      => 678 ## $a Botaanik.

  entity-type:
    does: change
    section: 7/075
    findings: [E04]
    en: The type of entity is added in 075.
    et: Väljale 075 on lisatud olemi tüüp.
    example: |
      100 1# $a Tarn, Aino
      => 075 ## $a persoon

  family-information:
    does: change
    section: 7/376
    function: family-information
    en: The family's type is added in 376.
    et: Väljale 376 on lisatud perekonna tüüp.
    example: |
      100 3# $a Tarnid, $c dünastia
      => 100 3# $a Tarnid (dünastia)
      => 376 ## $a dünastia

  coded-dates:
    does: change
    section: 7/046
    findings: [E10]
    en: The heading's dates are added in 046.
    et: Pealdise daatumid on lisatud väljale 046.
    example: |
      100 1# $a Tarn, Mats, $d u.1610-1672
      => 046 ## $f 1610~ $g 1672 $2 edtf

  direct-order:
    does: change
    section: "6.1"
    findings: [E09]
    en: The name in direct order is added as a 400.
    et: Väljale 400 on lisatud nimi pärijärjestuses.
    example: |
      100 1# $a Tarn, Aino, $d 1941-
      => 400 0# $a Aino Tarn, $d 1941-

  variant-dates:
    does: change
    section: "6.1"
    findings: [E25]
    compare: variant-dates
    en: The 400 has got the heading's dates.
    et: Väljale 400 on lisatud pealdise daatumid.
    example: |
      100 1# $a Tarn, Aino, $d 1941-
      400 1# $a Luga, Aino.
      => 400 1# $a Luga, Aino, $d 1941-

  merge-scripts:
    does: propose
    section: "3"
    function: merge-scripts
    holdsBack: true
    en: This name has a Latin and a Cyrillic record. Merge them into the Latin one? Bibliographic records change with it.
    et: Sellel nimel on ladina ja slaavi tähestikus kirje. Kas liita need ladina tähestikus kirjeks? Muuta tuleb ka bibliokirjeid.
    example: |
      100 1# $a Tarnov, Oleg, $d 1950-
      500 1# $a Тарнов, Олег Петрович, $d 1950-

      100 1# $a Тарнов, Олег Петрович, $d 1950-
      500 1# $a Tarnov, Oleg, $d 1950-
      => 400 1# $a Тарнов, Олег Петрович, $d 1950-

  # The letters only suggest a language, so a cataloguer must confirm it.
  transcribe-ukrainian:
    does: propose
    section: 2.2, 3
    if: [&cyrillicName { some: 100 $a, matches: '^\P{L}*\p{Script=Cyrillic}' }, { some: 100 $a, matches: '[іїєґ]' }]
    unless: [{ some: 100 $a, matches: '[ўыэё]' }]
    function: transcribe
    words: { scheme: estonian, language: uk, leftOut: &patronymic '(?<=,\s*\S+) \S+(?:ич|іч|вна|ўна|чна)(?=[,.]?\s*$)' }
    holdsBack: true
    otherwise: true
    en: The heading is in Cyrillic. Transcribe it as Ukrainian, and keep this form in a 400? Bibliographic records change with it.
    et: Pealdis on slaavi tähestikus. Kas transkribeerida see ukraina keelest ja jätta praegune kuju väljale 400? Muuta tuleb ka bibliokirjeid.
    example: |
      100 1# $a Тарнюк, Ніна
      => 100 1# $a Tarnjuk, Nina

  transcribe-belarusian:
    does: propose
    section: 2.2, 3
    if: [*cyrillicName, { some: 100 $a, matches: '[іў]' }]
    function: transcribe
    words: { scheme: estonian, language: be, leftOut: *patronymic }
    holdsBack: true
    otherwise: true
    en: The heading is in Cyrillic. Transcribe it as Belarusian, and keep this form in a 400? Bibliographic records change with it.
    et: Pealdis on slaavi tähestikus. Kas transkribeerida see valgevene keelest ja jätta praegune kuju väljale 400? Muuta tuleb ka bibliokirjeid.
    example: |
      100 1# $a Тарнаў, Антон
      => 100 1# $a Tarnav, Anton

  transcribe-russian:
    does: propose
    section: 2.2, 3
    if: [*cyrillicName]
    function: transcribe
    words: { scheme: estonian, language: ru, leftOut: *patronymic }
    holdsBack: true
    otherwise: true
    en: The heading is in Cyrillic. If the name is Russian, transcribe it so, and keep this form in a 400? Bibliographic records change with it.
    et: Pealdis on slaavi tähestikus. Kui see on vene nimi, kas transkribeerida see nii ja jätta praegune kuju väljale 400? Muuta tuleb ka bibliokirjeid.
    example: |
      100 1# $a Тарнов, Олег Петрович, $d 1950-
      => 100 1# $a Tarnov, Oleg, $d 1950-
      => 400 1# $a Тарнов, Олег Петрович, $d 1950-

  other-script:
    does: propose
    section: "2.2"
    in: "100"
    if: [{ some: $a, matches: '[^\P{L}\p{Script=Latin}\p{Lm}]' }]
    holdsBack: true
    otherwise: true
    en: The heading has letters that are not Latin. Write it in Latin script, and keep another script's form in a 400.
    et: Pealdises on tähti, mis ei ole ladina tähestikust. Kirjuta see ladina tähtedega ja jäta muus kirjas kuju väljale 400.
    example: |
      100 0# $a Ταρνός
      => 075 ## $a persoon

  merge-unmarked:
    does: propose
    section: "1.5"
    function: merge-unmarked
    holdsBack: true
    en: Neither of the two linked names is marked as a pseudonym. If the name has only changed, and this is the later one, merge the other record into this. If they are two identities, say so in the 500s.
    et: Kumbki seotud nimi ei ole märgitud pseudonüümiks. Kui nimi on üksnes muutunud ja see on hilisem nimi, liida teine kirje sellega. Kui need on kaks identiteeti, lisa väljadele 500 seostäpsustus.
    example: |
      100 1# $a Tarn, Aino
      500 1# $a Luga, Aino

      100 1# $a Luga, Aino
      500 1# $a Tarn, Aino
      => 400 1# $a Luga, Aino

  main-identity:
    does: propose
    section: 1.3.3
    function: main-identity
    holdsBack: true
    en: Three or more identities are linked through a main one, each with a 663. Is this the main one? It is the most used name, else the real one; where several people share a pseudonym, it is that.
    et: Kolm või enam identiteeti seotakse põhiidentiteedi kaudu ja iga kirje saab välja 663. Kas see on põhiidentiteet? Selleks on enim kasutatud nimi, muidu tegelik nimi; mitme isiku ühise pseudonüümi puhul see pseudonüüm.
    example: |
      100 1# $a Tarn, Aino
      500 0# $a Villpea, $c pseud.
      500 0# $a Sookail, $c pseud.

      100 0# $a Villpea, $c pseud.
      500 1# $a Tarn, Aino

      100 0# $a Sookail, $c pseud.
      500 1# $a Tarn, Aino
      => 663 ## $a Selle autori teiste nimede all avaldatud töid otsi järgnevate persoonide alt: $b Sookail, $b Villpea

  lone-pseudonym:
    does: propose
    section: 1.2, 1.3.1
    function: lone-pseudonym
    words: { note: Pealdis on pseudonüüm. }
    holdsBack: true
    en: 'Take the pseudonym mark out? Nothing else public says that this is a pseudonym. If a 400 is the real name, name it in the 667: "Isiku tegelik identiteet: …".'
    et: 'Kas eemaldada pseudonüümi märge? Ükski teine avalik väli ei näita, et see on pseudonüüm. Kui mõni väli 400 on tegelik nimi, märgi see väljale 667: "Isiku tegelik identiteet: …".'
    example: |
      100 0# $a Villpea, $c pseud., $d 1941-
      => 100 0# $a Villpea, $d 1941-
      => 667 ## $a Pealdis on pseudonüüm.

  pseudonym-in-variant:
    does: propose
    section: "1.2"
    function: pseudonym-in-variant
    words: { note: "Isiku teine identiteet:" }
    holdsBack: true
    en: Take the pseudonym mark out of this 400? Nothing else public says that it is a pseudonym. If works have appeared under it, it needs a record of its own.
    et: Kas eemaldada sellelt väljalt 400 pseudonüümi märge? Ükski teine avalik väli ei näita, et see on pseudonüüm. Kui selle nime all on ilmunud teoseid, vajab see omaette kirjet.
    example: |
      100 1# $a Tarn, Aino
      400 0# $a Villpea, $c pseud.
      => 400 0# $a Villpea
      => 667 ## $a Isiku teine identiteet: Villpea

  unclear-identities:
    does: propose
    section: 1.2, 1.3
    function: unclear-identities
    holdsBack: true
    otherwise: true
    en: Whose pseudonym is whose could not be written. A linked record is missing, hidden, doubled or to be merged, or does not refer back; or the marks or a wish leave it open. Put that right, or add $w r and $i by hand.
    et: Identiteetide seost ei saanud märkida. Seotud kirje puudub, on varjatud, topelt või liitmist ootamas või ei viita tagasi; või jätavad märked või isiku soov seose lahtiseks. Paranda see või lisa $w r ja $i käsitsi.
    example: |
      100 0# $a Villpea, $c pseud.
      500 1# $a Tarn, Aino
      => 100 0# $a Villpea, $c pseud.

  mark-in-name:
    does: propose
    section: "1.2"
    in: 100 400 500
    if: [*personalName, { some: $a $d, matches: '[\s,(](pseud|pseudonüüm|псевд)(?!\p{L})' }]
    holdsBack: true
    en: A pseudonym mark stands inside the name. Move it to a $c of its own, and upgrade again.
    et: Pseudonüümi märge on nime sees. Vii see omaette alamväljale $c ja uuenda kirje uuesti.
    example: |
      100 1# $a Villpea, Aino, pseud.
      => 100 1# $a Villpea, Aino, pseud.

  qualifier:
    does: propose
    section: 1.6, 4.4
    if: [{ some: 100 ind1, oneOf: [1] }, { some: 100 $a, matches: ',\s*\p{L}' }, { none: 100 $t }]
    unless: [&copy { some: 040 $a, matches: '^(?!Er)' }]
    function: qualifier-after-dates
    words: { stays: '^(noorem|vanem|jun|juunior|jr|sen|seenior|sr|[IVX]+|мл|ст)$' }
    holdsBack: true
    en: Does this addition tell namesakes apart? Then it goes in parentheses after the dates. A title belongs in a 400.
    et: Kas see lisand eristab samanimelisi isikuid? Siis käib see sulgudes daatumite järele. Tiitel kuulub väljale 400.
    example: |
      100 1# $a Tarn, Aino, $c botaanik, $d 1941-
      => 100 1# $a Tarn, Aino, $d 1941- $c (botaanik)

  held-name:
    does: propose
    section: 4.4, 4.7
    function: held-names
    holdsBack: true
    en: This name keeps its old form, because another record has the new one, or cites the old one and cannot be changed. Change it all the same?
    et: Nimi jäi vanale kujule, sest uus kuju on juba teisel kirjel või viitab vanale kujule kirje, mida ei saa muuta. Kas muuta see siiski?
    example: |
      100 1# $a Tarn, Mats, $d u.1610-1672

      100 1# $a Tarn, Mats, $d umbes 1610-1672
      => 100 1# $a Tarn, Mats, $d umbes 1610-1672

  withheld-dates:
    does: propose
    section: 7/667
    if: [*personalName]
    function: withheld-dates
    holdsBack: true
    en: The heading's dates were not copied to 046 or the 400s, because of the person's wish or the privacy settings. May they stay in the heading?
    et: Pealdise daatumeid ei kantud isiku soovi või privaatsusseadete tõttu väljadele 046 ega 400. Kas need võivad pealdisesse jääda?
    example: |
      100 1# $a Tarn, Aino, $d 1941-
      667 ## $a Ei soovi sünniaasta avaldamist.
      => 400 0# $a Aino Tarn

  uncertain-dates:
    does: propose
    section: 7/046
    findings: [E10]
    holdsBack: true
    en: The heading's dates could not be coded. Correct them, or add the 046 by hand.
    et: Pealdise daatumeid ei õnnestunud kodeerida. Paranda need või lisa väli 046 käsitsi.
    example: |
      100 1# $a Tarn, Aino, $d 19411-x
      => 075 ## $a persoon

  uncertain-direct-order:
    does: propose
    section: "6.1"
    findings: [E09]
    holdsBack: true
    en: The name has a second comma, so its direct order is not certain. Add the 400 by hand.
    et: Nimes on teine koma, seega ei ole pärijärjestus kindel. Lisa väli 400 käsitsi.
    example: |
      100 1# $a Tarn, Aino, proua
      => 075 ## $a persoon

  unknown-family-type:
    does: propose
    section: 7/376
    if: [{ some: 100 ind1, oneOf: [3] }, { none: 100 $t }, { none: "376" }, { none: "100", matches: 'perekond|suguvõsa|dünastia|klann' }]
    holdsBack: true
    en: The heading names no type of family. Add it there and in a 376.
    et: Pealdises ei ole perekonna tüüpi. Lisa see pealdisesse ja väljale 376.
    example: |
      100 3# $a Tarn
      => 075 ## $a perekond

  biography-in-parts:
    does: propose
    section: 7/680
    in: "680"
    if: [*personalName, { some: codes, matches: '..' }]
    function: join-note
    words: { tag: "678" }
    en: This 680 has several subfields. Join them in one 678?
    et: Sellel väljal 680 on mitu alamvälja. Kas ühendada need üheks väljaks 678?
    example: |
      100 1# $a Tarn, Aino
      680 ## $i Botaanik. $i Aastani 1965 Luga.
      => 678 ## $a Botaanik. Aastani 1965 Luga.

  # Under the older guide a 667 held the source, but also instructions and wishes. Years from 60 on are 19XX.
  hidden-source:
    does: propose
    section: 7/667, 7/670
    in: "667"
    if: [*personalName]
    unless:
      - *copy
      - { some: 008/00-05, between: ["250520", "591231"] }
      - { some: $a, matches: 'identiteet|pseudonüüm|tegelik' }
    function: note-to-sources
    en: Is this hidden note only a source? Then it moves to 670, which is public.
    et: Kas see varjatud märkus on üksnes allikaviide? Siis viiakse see väljale 670, mis on avalik.
    example: |
      100 1# $a Tarn, Aino
      667 ## $a Sootaimed, 1988; Rabaraamat, 1994
      => 670 ## $a Sootaimed, 1988
      => 670 ## $a Rabaraamat, 1994

  no-source:
    does: propose
    section: 7/670
    if: [*personalName, { none: 667 670 }]
    en: The record names no source. Add a 670.
    et: Kirjes ei ole allikat. Lisa väli 670.
    example: |
      100 1# $a Tarn, Aino
      => 075 ## $a persoon

  # A copied record keeps its own agency's codes.
  rda:
    does: finish
    section: 7/008, 7/040
    if: [*personalName, { every: 040 $e, oneOf: [rda] }]
    unless: [*copy]
    function: name-rules
    words: { code: z, convention: rda }
    en: The record is marked as RDA.
    et: Kirje on märgitud RDA kirjeks.
    example: |
      008 050301|||adnnnaabn          || |||
      040 ## $a ErRR $b est $c ErRR $d ErTUR
      100 1# $a Tarn, Aino
      => 008 050301|||aznnnaabn          || |||
      => 040 ## $a ErRR $b est $c ErRR $e rda $d ErTUR

  subject-use:
    does: finish
    section: 7/008
    if: [{ some: 008/15, oneOf: [b] }]
    findings: [E22]
    en: The heading is in Latin script, so 008/15 is a.
    et: Pealdis on ladina tähestikus, seega on positsioonil 008/15 kood a.
    example: |
      008 050301|||adnnnabbn          || |||
      040 ## $a ErRR $b est $c ErRR
      100 1# $a Tarn, Aino
      => 008 050301|||aznnnaabn          || |||
