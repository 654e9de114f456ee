# How a record is composed under ELNET's guide of 2025. Bodies and meetings, which it does not cover, follow MARC 21.
compose:
  offer: [person, forename, family, character, work, copy, body, meeting]

  record: |
    LDR 00000nz##a2200000n##4500
    008 {yymmdd}|||aznnnaabn##########||#|||#####{cataloguingSource}
    040 ## $a {agency} $b est $c {agency} $e rda
    {staffTag} ## $t {cataloguer} {yyyy-mm}
    998 ## $a a $b a $c - $2 sierra
  changed: |
    {staffTag} ## $p {cataloguer} {yyyy-mm}

  # Each library signs its work in a 9XX of its own. The four tags are those of the guide's examples. Another library
  # names its own in a profile, and has 999 until then.
  values: { cataloguingSource: c, staffTag: '999' }
  agencies:
    ErRR: { cataloguingSource: '#', staffTag: '950' }
    ErTUR: { staffTag: '951' }
    ErEAR: { staffTag: '952' }
    ErTTUR: { staffTag: '953' }

  dates:
    active: tegev
    unknownBirth: '?'
    sharedEra: eKr
    laterEra: pKr
    spellings:
      umbes: [u, u., umb., ca, ca., c.]
      eKr: [e.Kr., e. Kr., e.Kr, eKr., ekr, e.m.a., e.m.a]
      pKr: [p.Kr., p. Kr., p.Kr, pKr., pkr, m.a.j., m.a.j]

  variants:
    direct-order: { taken: true }

  transcription:
    scheme: estonian
    patronymic: '(ич|іч|ыч|вна|ўна|[иі]чна)$'

  sections:
    cyrillic: { label: { en: Name in Cyrillic, et: Nimi kirillitsas }, folded: true }
    sierra: { label: { en: Sierra's codes, et: Sierra koodid }, folded: true }

  inputs:
    birth:
      help:
        en: "A year or a day: 1962, 13.09.1962, umbes 1844, 1763?, 1717(1718), 361 eKr"
        et: "Aasta või kuupäev: 1962, 13.09.1962, umbes 1844, 1763?, 1717(1718), 361 eKr"
    active:
      help:
        en: Used only if neither the birth nor the death is known, as in 1613-1640 or 17. saj.
        et: Kasutatakse ainult siis, kui sünni- ega surmaaeg ei ole teada, näiteks 1613-1640 või 17. saj.
    cyrillic:
      label: { en: Name in Cyrillic, et: Nimi kirillitsas }
      help:
        en: As Фамилия, Имя Отчество. It becomes a 400, and an empty heading is transcribed from it.
        et: Kujul Фамилия, Имя Отчество. Sellest saab äraviide ja tühi pealdis transkribeeritakse selle järgi.
    cyrillicLanguage:
      label: { en: Language of the name, et: Nime keel }
      help: { en: Chooses the table of transcription., et: Määrab tähetabeli. }
      choices:
        ru: { en: Russian, et: vene }
        uk: { en: Ukrainian, et: ukraina }
        be: { en: Belarusian, et: valgevene }
        bg: { en: Bulgarian, et: bulgaaria }
    title:
      help:
        en: Of a ruler or a cleric. After a surname, only noorem, vanem or a numeral.
        et: Valitseja või vaimuliku tiitel. Perekonnanime puhul ainult noorem, vanem või number.
    characterType:
      label: { en: What it is, et: Kes see on }
      help:
        en: "In Estonian: fiktiivne tegelane, vaim, koer. To tell namesakes apart, add a colon and the creator."
        et: "Näiteks fiktiivne tegelane, vaim, koer. Nimekaimude eristamiseks lisa koolon ja looja nimi."
      marc: $c
      brackets: own
      required: true
    familyType:
      choices:
        perekond: { en: Family, et: perekond }
        suguvõsa: { en: Lineage, et: suguvõsa }
        dünastia: { en: Dynasty (name in the plural), et: dünastia (nimi mitmuses) }
        kuninglik dünastia: { en: Royal house (name in the plural), et: kuninglik dünastia (nimi mitmuses) }
        klann: { en: Clan, et: klann }
    estonia:
      label: { en: Connected with Estonia, et: Seotud Eestiga }
      help: { en: Now or at any earlier time., et: Praegu või kunagi varem. }
      marc: 043 $c
      matches: ^ee$
      choices:
        ee: { en: "Yes", et: Jah }
    gender:
      choices:
        naine: { en: Female, et: naine }
        mees: { en: Male, et: mees }
        määratlemata: { en: Not known, et: määratlemata }
    sources:
      columns: [citation, address]
    register:
      label: { en: Register (KOOD1), et: Register (KOOD1) }
      marc: 998 $a
      source: sierra
      choices:
        a: { en: Authors, et: Autoriregister }
        m: { en: ESTER's subjects, et: ESTERi märksõnaregister }
        p: { en: ISE's persons, et: ISE personaaliaregister }
    status:
      label: { en: Status (KOOD2), et: Kirje staatus (KOOD2) }
      marc: 998 $b
      source: sierra
      choices:
        a: { en: Ready, et: Valmis }
        b: { en: Needs work, et: Vajab täiendamist }

  templates:
    person:
      fields: &persoon '075 ## $a persoon'
      parts: &personParts [personalName, numeration, epithet, title, fullerForm, lifeDates, qualifier]
      sections: &personForm
        name: [surname, forenames]
        cyrillic: [cyrillic, cyrillicLanguage]
        dates: [birth, death, active]
        additions: [title, qualifier]
        variants: [variants]
        about: &about [estonia, gender, occupations, languages, biography]
        more: &more [birthPlace, deathPlace, residences, activities, affiliations]
        sources: &sources [sources, hiddenNotes]
        sierra: &sierra [register, status]
      example: |
        cyrillic: Лесков, Фёдор Ильич
        cyrillicLanguage: ru
        birth: 7.04.1931
        death: 2004
        estonia: ee
        occupations: maalikunstnik
        occupations: õpetaja
        sources: Kunstnike leksikon | https://example.org/leskov
        => 043 ## $c ee
        => 046 ## $f 19310407 $g 2004
        => 100 1# $a Leskov, Fjodor, $d 1931-2004
        => 374 ## $a maalikunstnik $a õpetaja
        => 400 0# $a Fjodor Leskov, $d 1931-2004
        => 400 1# $a Лесков, Фёдор Ильич, $d 1931-2004
        => 670 ## $a Kunstnike leksikon $u https://example.org/leskov

    forename:
      label: { en: "Forename, ruler or cleric", et: "Eesnimi, valitseja või vaimulik" }
      help: { en: Someone who is entered under a forename., et: "Isik, kelle pealdis algab eesnimega." }
      heading: 100 0#
      fits: '^100 0(?!.*\$[tk] )'
      fields: *persoon
      parts: *personParts
      variantParts: [personalName, numeration, epithet, title]
      sharedParts: [lifeDates]
      sections:
        name: [forenames, numeration, epithet, title]
        cyrillic: [cyrillic, cyrillicLanguage]
        dates: [birth, death, active]
        additions: [qualifier]
        variants: [variants]
        about: *about
        more: *more
        sources: *sources
        sierra: *sierra
      example: |
        forenames: Valdemar
        numeration: IX
        title: Taani kuningas
        birth: umbes 1301
        death: 1350
        variants: Valdemar | | Vaikne
        => 046 ## $f 1301~ $g 1350 $2 edtf
        => 100 0# $a Valdemar $b IX, $c Taani kuningas, $d umbes 1301-1350
        => 400 0# $a Valdemar $c Vaikne, $d umbes 1301-1350

    family:
      fields: '075 ## $a perekond'
      sections:
        name: [name, familyType, familyDates]
        variants: [variants]
        about: [estonia, members, residences, history]
        sources: *sources
        sierra: *sierra
      example: |
        name: Rebane
        familyType: suguvõsa
        familyDates: 1710-1944
        variants: Fuchs
        => 046 ## $s 1710 $t 1944
        => 100 3# $a Rebane (suguvõsa : $d 1710-1944)
        => 376 ## $a suguvõsa
        => 400 3# $a Fuchs (suguvõsa : $d 1710-1944)

    character:
      label: { en: "Character, spirit or animal", et: "Tegelane, vaim või loom" }
      heading: 100 0#
      fits: '^100 [01](?!.*\$[tk] ).*\$c \(.*(tegel[ae]ne|tegelased|vaim\)|koer\)|kass\)|hobune\))'
      fields: *persoon
      parts: [personalName, numeration, epithet, title, lifeDates, characterType]
      variantParts: [personalName]
      sharedParts: [lifeDates, characterType]
      sections:
        name: [surname, forenames, characterType]
        dates: [birth, death]
        variants: [variants]
        about: [estonia, gender, occupations, biography]
        sources: *sources
        sierra: *sierra
      example: |
        forenames: Udupea
        characterType: fiktiivne tegelane
        => 100 0# $a Udupea $c (fiktiivne tegelane)

    work:
      fields: '075 ## $a teos'
      sections:
        name: [workTitle]
        author: [surname, forenames, lifeDates]
        additions: [numeration, epithet, title, qualifier]
        variants: [variants]
        about: [history]
        sources: *sources
        sierra: *sierra
      example: |
        surname: Rebane
        forenames: Mari
        lifeDates: 1961-
        workTitle: Hilised õunad
        => 100 1# $a Rebane, Mari, $d 1961- $t Hilised õunad

    copy:
      label: { en: Copied record, et: Kopeerkirje }
      help:
        en: Paste another agency's record. It keeps its 001, 003, 008 and terms.
        et: Kleebi teise asutuse kirje. Väljad 001, 003 ja 008 ning terminid jäävad alles.
      copied: true
      heading: 100 1#
      fields: *persoon
      parts: *personParts
      variantParts: [personalName]
      sharedParts: [lifeDates]
      sections: *personForm

  identities:
    real: 'isiku tegelik identiteet:'
    pseudonym: 'isiku teine identiteet:'
    hiddenNote: 'Isiku tegelik identiteet: {name}'
    and: ja
    inherited: ['043', '370', '372', '374', '375', '377', '670', '678']

  # The guide's sections 1.3.1 to 1.3.6. The notes are the fixed phrases that it prescribes, and `upgrade` writes the
  # same ones. For 1.3.4 it has only an example. A name in a note's words is left for the cataloguer to inflect.
  patterns:
    pseudonym-only:
      example: |
        pseudonym: Tuisk, Toomas | 1950
        real: Rebane, Mari
        => Tuisk: 400 0# $a Toomas Tuisk, $d 1950-
        => Tuisk: 400 1# $a Rebane, Mari, $d 1950-
        => Tuisk: 667 ## $a Isiku tegelik identiteet: Rebane, Mari
    pair:
      example: |
        real: Rebane, Mari | 1950
        pseudonym: Udusulg
        => Rebane: 500 0# $w r $i isiku teine identiteet: $a Udusulg, $d 1950-
        => Udusulg: 500 1# $w r $i isiku tegelik identiteet: $a Rebane, Mari, $d 1950-
    several:
      hubNote: 'Selle autori teiste nimede all avaldatud töid otsi järgnevate persoonide alt:'
      note: 'Koondab autori antud nime alt avaldatud teosed. Autori teiste nimede alt avaldatud teoseid otsi järgneva persooni abil:'
      example: |
        real: Rebane, Mari | 1950 | 2020
        pseudonym: Tuisk, Toomas
        pseudonym: Udusulg
        => Rebane: 663 ## $a Selle autori teiste nimede all avaldatud töid otsi järgnevate persoonide alt: $b Tuisk, Toomas, 1950-2020, $b Udusulg, 1950-2020
        => Tuisk: 500 1# $w r $i isiku tegelik identiteet: $a Rebane, Mari, $d 1950-2020
    joint-without-records:
      hubNote: '{names} ühine pseudonüüm. {linked} enda või muude nimede alt avaldatud teoseid otsi kasutades nime:'
      note: &joint 'Selle autori teoseid, mille ta on kirjutanud koos {others}, otsige kasutades nime:'
      example: |
        pseudonym: Tuisk, Toomas
        variant: Rebane, Mari
        variant: Kuusk, Jaan
        => Tuisk: 667 ## $a Isiku tegelik identiteet: Rebane, Mari
        => Tuisk: 667 ## $a Isiku tegelik identiteet: Kuusk, Jaan
    joint:
      hubNote: '{names} ühine pseudonüüm. Nende autorite oma nime all avaldatud teoseid otsige kasutades nimesid:'
      note: *joint
      example: |
        pseudonym: Tuisk, Toomas
        real: Rebane, Mari | 1950
        real: Kuusk, Jaan
        => Tuisk: 663 ## $a Mari Rebane ja Jaan Kuusk ühine pseudonüüm. Nende autorite oma nime all avaldatud teoseid otsige kasutades nimesid: $b Rebane, Mari, 1950-, $b Kuusk, Jaan
    shared:
      hubNote: 'Mitmete isikute poolt kasutatav pseudonüüm. Omaenda või mõne teise nime all välja antud teoste leidmiseks otsige ka:'
      note: 'Antud autori teiste nimede all välja antud teoste leidmiseks otsige ka:'
      example: |
        pseudonym: Tuisk, Toomas
        real: Rebane, Mari
        real: Kuusk, Jaan
        => Kuusk: 663 ## $a Antud autori teiste nimede all välja antud teoste leidmiseks otsige ka: $b Tuisk, Toomas

  # The guide has terms only for identities. These are ours, and are written as it writes those.
  relations:
    teacher: { term: 'õpetaja:' }
    student: { term: 'õpilane:' }
    colleague: { term: 'kolleeg:' }
    spouse: { term: 'abikaasa:' }
    parent: { term: 'vanem:' }
    child: { term: 'laps:' }
    relative: { term: 'sugulane:' }
    family: { term: 'perekond:' }
    family-member: { term: 'perekonnaliige:' }
    progenitor: { term: 'esivanem:' }
    descendants: { term: 'järeltulijad:' }
    employer: { term: 'tööandja:' }
    employee: { term: 'töötaja:' }
    member-of: { term: 'kollektiiv:' }
    member: { term: 'liige:' }
    founder: { term: 'asutaja:' }
    founded: { term: 'asutatud kollektiiv:' }
    predecessor: { term: 'eelkäija:' }
    successor: { term: 'järglane:' }
    superior: { term: 'kõrgemalseisev asutus:' }
    subordinate: { term: 'allüksus:' }
    author: { term: 'autor:' }
    composer: { term: 'helilooja:' }
