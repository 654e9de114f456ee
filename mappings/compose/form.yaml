# The sections and inputs from which the templates' forms are made. docs/profiles.md explains the keys.
compose:
  sections:
    name: { label: { en: Name, et: Nimi } }
    author: { label: { en: Author, et: Autor } }
    dates: { label: { en: Dates, et: Daatumid } }
    additions: { label: { en: Additions to the name, et: Nimelisandid }, folded: true }
    variants: { label: { en: Other forms of the name, et: Teised nimekujud } }
    about: { label: { en: Description, et: Kirjeldus } }
    more: { label: { en: Places and connections, et: Kohad ja seosed }, folded: true }
    sources: { label: { en: Sources and notes, et: Allikad ja märkused } }

  inputs:
    # The name and the dates. Those without `marc` are put together into the parts personalName and lifeDates.
    surname:
      label: { en: Surname, et: Perekonnanimi }
      help:
        en: Leave it empty for a name that has no surname.
        et: Kui nimes perekonnanime ei ole, jäta tühjaks.
    forenames:
      label: { en: Forenames, et: Eesnimed }
      help:
        en: A prefix that does not start the surname comes last, as in Anna von.
        et: Eesliide, millega perekonnanimi ei alga, käib lõppu, näiteks Anna von.
    birth:
      label: { en: Born, et: Sünniaeg }
      help:
        en: "A year or a day: 1962, 13.09.1962, approximately 1844, 1763?"
        et: "Aasta või kuupäev: 1962, 13.09.1962, approximately 1844, 1763?"
    death:
      label: { en: Died, et: Surmaaeg }
      help:
        en: Write ? if the person has died, but the year is not known.
        et: Kui isik on surnud, kuid aasta ei ole teada, kirjuta ?.
    active:
      label: { en: Active, et: Tegutsemisaeg }
      help:
        en: Used only if neither the birth nor the death is known, as in 1613-1640.
        et: Kasutatakse ainult siis, kui sünni- ega surmaaeg ei ole teada, näiteks 1613-1640.

    # The parts of headings.
    personalName:
      label: { en: Name, et: Nimi }
      marc: $a
    lifeDates: { label: { en: Dates, et: Daatumid }, marc: $d, after: ',' }
    numeration:
      label: { en: Numeral, et: Järjenumber }
      marc: $b
    epithet:
      label: { en: Epithet or place, et: Lisanimi või kohanimi }
      help: { en: Follows the name without a comma., et: Järgneb nimele ilma komata. }
      marc: $c
    title:
      label: { en: Title, et: Tiitel }
      marc: $c
      after: ','
    fullerForm:
      label: { en: Fuller form, et: Täielikum nimekuju }
      help: { en: What the initials stand for., et: Initsiaalidele vastavad nimed. }
      marc: $q
      brackets: own
    qualifier:
      label: { en: Qualifier, et: Täpsustus }
      help:
        en: Such as an occupation. Only if the dates do not tell namesakes apart.
        et: Näiteks elukutse. Ainult siis, kui daatumid nimekaime ei erista.
      marc: $c
      brackets: own
    name: { label: { en: Name, et: Nimi }, marc: $a, required: true }
    familyType:
      label: { en: Type of family, et: Perekonna tüüp }
      marc: 376 $a
      brackets: shared
      required: true
      choices:
        Family: { en: Family, et: Perekond }
        Clan: { en: Clan, et: Klann }
        Dynasty: { en: Dynasty, et: Dünastia }
        Royal house: { en: Royal house, et: Kuninglik dünastia }
    familyDates:
      label: { en: Dates, et: Daatumid }
      help: { en: "A period, such as 1550-1874.", et: "Ajavahemik, näiteks 1550-1874." }
      marc: $d
      brackets: shared
    familyPlace: { label: { en: Place, et: Koht }, marc: $c, brackets: shared }
    familyMember: { label: { en: Member who names it, et: Eristav liige }, marc: $g, brackets: shared }
    unit:
      label: { en: Subordinate unit, et: Allüksus }
      marc: $b
      after: .
    meetingNumber: { label: { en: Number, et: Järjenumber }, marc: $n, brackets: shared }
    meetingDate: { label: { en: Year, et: Aasta }, marc: $d, brackets: shared }
    meetingPlace: { label: { en: Place, et: Toimumiskoht }, marc: $c, brackets: shared }
    workTitle: { label: { en: Title of the work, et: Teose pealkiri }, marc: $t, after: ., required: true }
    uniformTitle: { label: { en: Title of the work, et: Teose pealkiri }, marc: $a, required: true }

    variants:
      label: { en: Variant names, et: Äraviited }
      help:
        en: Fuller, earlier and differently spelled names. Write a personal name as Surname, Forename.
        et: Täielikumad, varasemad ja teisiti kirjutatud nimed. Isikunimi kirjuta kujul Perekonnanimi, Eesnimi.

    # The other fields.
    gender:
      label: { en: Gender, et: Sugu }
      marc: 375 $a
    occupations: { label: { en: Occupations, et: Elukutsed }, marc: 374 $a, repeats: true }
    activities: { label: { en: Fields of activity, et: Tegevusalad }, marc: 372 $a, repeats: true }
    languages:
      label: { en: Languages, et: Keeled }
      help: { en: "MARC codes, such as est, rus or eng.", et: "MARCi koodid, näiteks est, rus või eng." }
      marc: 377 $a
      repeats: true
    birthPlace: { label: { en: Place of birth, et: Sünnikoht }, marc: 370 $a }
    deathPlace: { label: { en: Place of death, et: Surmakoht }, marc: 370 $b }
    residences: { label: { en: Places of residence, et: Elukohad }, marc: 370 $e, repeats: true }
    seat: { label: { en: Seat, et: Asukoht }, marc: 370 $e }
    established: { label: { en: Year established, et: Asutamisaasta }, marc: 046 $q }
    terminated: { label: { en: Year ended, et: Lõpetamisaasta }, marc: 046 $r }
    created: { label: { en: Year created, et: Loomisaasta }, marc: 046 $k }
    workForm: { label: { en: Form of work, et: Teose vorm }, marc: 380 $a }
    members: { label: { en: Prominent members, et: Väljapaistvad liikmed }, marc: 376 $b, repeats: true }
    affiliations:
      label: { en: Affiliations, et: Seotud asutused }
      marc: "373"
      columns: [body, from, until]
    body: { label: { en: Body, et: Asutus }, marc: $a }
    from: { label: { en: From, et: Alates }, marc: $s }
    until: { label: { en: Until, et: Kuni }, marc: $t }
    biography:
      label: { en: Biography, et: Eluloolised andmed }
      help: { en: A sentence or two. It is public., et: Paar lauset. See märkus on avalik. }
      marc: 678 $a
      long: true
    history:
      label: { en: History, et: Ajaloolised andmed }
      help: { en: A sentence or two. It is public., et: Paar lauset. See märkus on avalik. }
      marc: 678 $a
      long: true
    sources:
      label: { en: Sources, et: Allikad }
      help: { en: One to a row. They are public., et: Iga allikas eraldi reale. Allikad on avalikud. }
      marc: "670"
      columns: [citation, found, address]
      required: true
    citation: { label: { en: Publication or website, et: Väljaanne või veebileht }, marc: $a }
    found: { label: { en: What it says, et: Leitud teave }, marc: $b }
    address: { label: { en: Web address, et: Veebiaadress }, marc: $u }
    hiddenNotes:
      label: { en: Hidden notes, et: Varjatud märkused }
      help: { en: For cataloguers only. Never published., et: Ainult kataloogijatele. Neid ei avaldata. }
      marc: "667"
      columns: [note]
    note: { label: { en: Note, et: Märkus }, marc: $a, long: true }
