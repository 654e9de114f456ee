# The workbench's templates for plain MARC 21 records under RDA. docs/profiles.md explains the keys and the examples.
include: [form.yaml]

compose:
  offer: [person, family, body, meeting, work, anonymous-work, place]

  record: |
    LDR 00000nz##a2200000n##4500
    008 {yymmdd}||#az|nnaabn##########||#a|a#####d
    040 ## $a {agency} $b {language} $e rda $c {agency}

  dates: { active: active, unknownBirth: '' }

  variants:
    direct-order: { label: { en: In direct order, et: Pärijärjestuses } }
    prefix:
      label: { en: With the prefix moved, et: Eesliide teisel kohal }
      taken: true
      prefixes: [
        af, am, "auf'm", "aus'm", "d'", d’, da, dagli, dai, dal, dalla, dalle, das, de, de la, de las, de li, de los, degli,
        dei, del, della, delle, den, der, des, di, do, dos, du, im, "l'", l’, la, las, le, les, los, "'t", ’t, ten, ter, thor,
        van, van de, van den, van der, "van't", vander, vom, von, von dem, von den, von der, z, zu, zu dem, zu den, zu der,
        zum, zur]
    last-surname: { label: { en: Under the last surname, et: Viimase perekonnanime järgi } }
    inverted: { label: { en: Under the last word, et: Viimase nimeosa järgi } }

  templates:
    person:
      label: { en: Person, et: Isik }
      heading: 100 1#
      fits: '^100 [^3](?!.*\$[tk] )'
      parts: [personalName, numeration, epithet, title, fullerForm, lifeDates, qualifier]
      variantParts: [personalName]
      sharedParts: [lifeDates]
      sections:
        name: [surname, forenames]
        dates: [birth, death, active]
        additions: [numeration, epithet, title, fullerForm, qualifier]
        variants: [variants]
        about: [occupations, languages, biography]
        more: [birthPlace, deathPlace, residences, activities, affiliations]
        sources: &sources [sources, hiddenNotes]
      example: |
        surname: Holt
        forenames: M.R. van der
        fullerForm: Maria Rosa
        birth: 1901-03-04
        death: approximately 1980
        => 046 ## $f 19010304
        => 046 ## $g 1980~ $2 edtf
        => 100 1# $a Holt, M. R. van der $q (Maria Rosa), $d 1901-approximately 1980
        => 400 1# $a Van der Holt, M. R., $d 1901-approximately 1980

    family:
      label: { en: Family, et: Perekond }
      heading: 100 3#
      fits: '^100 3(?!.*\$[tk] )'
      parts: [name, familyType, familyDates, familyPlace, familyMember]
      variantParts: [name]
      sharedParts: [familyType, familyDates, familyPlace, familyMember]
      sections:
        name: [name, familyType, familyDates]
        additions: [familyPlace, familyMember]
        variants: [variants]
        about: [members, residences, history]
        sources: *sources
      example: |
        name: Holt
        familyType: Family
        familyDates: 1701-1950
        familyPlace: Leiden
        => 046 ## $s 1701 $t 1950
        => 100 3# $a Holt (Family : $d 1701-1950 : $c Leiden)
        => 376 ## $a Family

    body:
      label: { en: Corporate body, et: Kollektiiv }
      heading: 110 2#
      fits: '^110 (?!.*\$[tk] )'
      parts: [name, unit]
      variantParts: [name, unit]
      sections:
        name: [name, unit]
        variants: [variants]
        about: [established, terminated, seat, activities, history]
        sources: *sources
      example: |
        name: Harbour Museum
        unit: Library
        established: 1921
        variants: HML
        => 046 ## $q 1921
        => 110 2# $a Harbour Museum. $b Library
        => 410 2# $a HML

    meeting:
      label: { en: Meeting, et: Üritus }
      heading: 111 2#
      fits: '^111 (?!.*\$[tk] )'
      parts: [name, meetingNumber, meetingDate, meetingPlace]
      variantParts: [name]
      sharedParts: [meetingNumber, meetingDate, meetingPlace]
      sections:
        name: [name, meetingNumber, meetingDate, meetingPlace]
        variants: [variants]
        about: [activities, history]
        sources: *sources
      example: |
        name: Lighthouse Congress
        meetingNumber: 3rd
        meetingDate: 1998
        meetingPlace: Turku
        => 111 2# $a Lighthouse Congress $n (3rd : $d 1998 : $c Turku)

    work:
      label: { en: Work, et: Teos }
      help: { en: A work under its author's name., et: Teos autori nime all. }
      heading: 100 1#
      fits: '^100 [^3].*\$t '
      parts: [personalName, numeration, epithet, title, fullerForm, lifeDates, qualifier, workTitle]
      variantParts: [workTitle]
      sharedParts: [personalName, numeration, epithet, title, fullerForm, lifeDates, qualifier]
      sections:
        name: [workTitle]
        author: [surname, forenames, lifeDates]
        additions: [numeration, epithet, title, fullerForm, qualifier]
        variants: [variants]
        about: [created, workForm, history]
        sources: *sources
      example: |
        surname: Holt
        forenames: Maria
        lifeDates: 1901-1980
        workTitle: Low tide
        variants: Ebb
        => 100 1# $a Holt, Maria, $d 1901-1980. $t Low tide
        => 400 1# $a Holt, Maria, $d 1901-1980. $t Ebb

    anonymous-work:
      label: { en: Work without an author, et: Autorita teos }
      heading: '130 #0'
      fits: '^130 '
      parts: [uniformTitle]
      variantParts: [uniformTitle]
      sections:
        name: [uniformTitle]
        variants: [variants]
        about: [created, workForm, history]
        sources: *sources
      example: |
        uniformTitle: Song of the ferryman
        => 130 #0 $a Song of the ferryman

    place:
      label: { en: Place, et: Koht }
      heading: '151 ##'
      fits: '^151 '
      parts: [name]
      variantParts: [name]
      sections:
        name: [name]
        variants: [variants]
        about: [history]
        sources: *sources
      example: |
        name: Vilsandi (Estonia)
        variants: Filsand (Estonia)
        => 151 ## $a Vilsandi (Estonia)
        => 451 ## $a Filsand (Estonia)

  # What a record gains from one that is merged into it, besides the fields that merge.yaml lists.
  merge:
    gain: ['035', 6XX, 7XX, '856']
    join: ['043']

  identities:
    real: 'Real identity:'
    pseudonym: 'Alternate identity:'
    hiddenNote: 'Real name: {name}'
    and: and
    inherited: ['043', '370', '372', '374', '375', '377', '670']
    inheritedFromOthers: ['670']

  patterns:
    pseudonym-only:
      label: { en: "One pseudonym, the real name never used", et: "Üks pseudonüüm, tegelikku nime ei kasutata" }
      help:
        en: One record. The real name becomes a public variant, and a hidden note explains it.
        et: Üks kirje. Tegelikust nimest saab avalik äraviide, mida selgitab varjatud märkus.
      example: |
        pseudonym: Gale, Tom | 1950
        real: Holt, Maria
        => Gale: 400 1# $a Holt, Maria, $d 1950-
        => Gale: 667 ## $a Real name: Holt, Maria
    pair:
      label: { en: The real name and one pseudonym, et: Tegelik nimi ja üks pseudonüüm }
      help: { en: Two records that refer to each other., et: "Kaks kirjet, mis viitavad teineteisele." }
      example: |
        real: Holt, Maria | 1950
        pseudonym: Gale, Tom
        => Holt: 500 1# $w r $i Alternate identity: $a Gale, Tom, $d 1950-
        => Gale: 500 1# $w r $i Real identity: $a Holt, Maria, $d 1950-
    several:
      label: { en: Several pseudonyms, et: Mitu pseudonüümi }
      help:
        en: A record for each name. The most used one refers to all the others, and each of them to it.
        et: Igal nimel on oma kirje. Enim kasutatud nimi viitab kõigile teistele ja need omakorda sellele.
      hubNote: 'This person has also published under these names:'
      note: "This is one of a person's names. The others are listed under:"
      example: |
        real: Holt, Maria
        pseudonym: Gale, Tom
        pseudonym: Skua
        => Holt: 663 ## $a This person has also published under these names: $b Gale, Tom, $b Skua
        => Skua: 663 ## $a This is one of a person's names. The others are listed under: $b Holt, Maria
    joint-without-records:
      label:
        en: "A joint pseudonym, where someone has no works of their own"
        et: "Ühine pseudonüüm, mõnel kasutajal oma teoseid ei ole"
      help:
        en: Those without works of their own become public variants in the pseudonym's record.
        et: "Kellel oma teoseid ei ole, see saab pseudonüümi kirjesse avaliku äraviite."
      hubNote: &jointHub 'Joint pseudonym of {names}. Works under their own names are found at:'
      note: &joint 'Works written together with {others} are found at:'
      example: |
        pseudonym: Gale, Tom
        real: Holt, Maria
        variant: Vik, Jon
        => Gale: 400 1# $a Vik, Jon
        => Gale: 500 1# $w r $i Real identity: $a Holt, Maria
    joint:
      label:
        en: "A joint pseudonym, where all have works of their own"
        et: "Ühine pseudonüüm, kõigil kasutajatel on ka oma teoseid"
      help: &eachLinked
        en: The pseudonym and each person have a record, and refer to each other.
        et: Pseudonüümil ja igal isikul on oma kirje ning need viitavad teineteisele.
      hubNote: *jointHub
      note: *joint
      example: |
        pseudonym: Gale, Tom
        real: Holt, Maria
        real: Vik, Jon
        => Holt: 663 ## $a Works written together with Jon Vik are found at: $b Gale, Tom
    shared:
      label: { en: A pseudonym that several people use independently, et: Mitu isikut kasutab sama pseudonüümi eraldi }
      help: *eachLinked
      hubNote: 'Shared pseudonym, which several people have used independently. See also:'
      note: 'This person has also published under a name that others use too:'
      example: |
        pseudonym: Gale, Tom
        real: Holt, Maria
        real: Vik, Jon
        => Vik: 500 1# $w r $i Alternate identity: $a Gale, Tom

  # The other references that the editor offers. Each term is one that mappings/terms/ reads.
  relations:
    teacher:
      label: { en: Teacher, et: Õpetaja }
      term: 'Teacher:'
      between: [person-person]
      reverse: student
    student:
      label: { en: Student, et: Õpilane }
      term: 'Student:'
      between: [person-person]
      reverse: teacher
    colleague:
      label: { en: Colleague, et: Kolleeg }
      term: 'Colleague:'
      between: [person-person]
      reverse: colleague
    spouse:
      label: { en: Spouse, et: Abikaasa }
      term: 'Spouse:'
      between: [person-person]
      reverse: spouse
    parent:
      label: { en: Parent, et: Vanem }
      term: 'Parent:'
      between: [person-person]
      reverse: child
    child:
      label: { en: Child, et: Laps }
      term: 'Child:'
      between: [person-person]
      reverse: parent
    relative:
      label: { en: Relative, et: Sugulane }
      term: 'Relative:'
      between: [person-person]
      reverse: relative
    family:
      label: { en: Family, et: Perekond }
      term: 'Family:'
      between: [person-family]
      reverse: family-member
    family-member:
      label: { en: Family member, et: Perekonnaliige }
      term: 'Family member:'
      between: [family-person]
      reverse: family
    progenitor:
      label: { en: Progenitor, et: Esivanem }
      term: 'Progenitor:'
      between: [family-person]
      reverse: descendants
    descendants:
      label: { en: Descendants, et: Järeltulijad }
      term: 'Descendants:'
      between: [person-family]
      reverse: progenitor
    employer:
      label: { en: Employer, et: Tööandja }
      term: 'Employer:'
      between: [person-body]
      reverse: employee
    employee:
      label: { en: Employee, et: Töötaja }
      term: 'Employee:'
      between: [body-person]
      reverse: employer
    member-of:
      label: { en: Corporate body, et: Kollektiiv }
      term: 'Corporate body:'
      between: [person-body, body-body]
      reverse: member
    member:
      label: { en: Member, et: Liige }
      term: 'Member:'
      between: [body-person, body-body]
      reverse: member-of
    founder:
      label: { en: Founder, et: Asutaja }
      term: 'Founder:'
      between: [body-person, body-family, body-body]
      reverse: founded
    founded:
      label: { en: Founded corporate body, et: Asutatud kollektiiv }
      term: 'Founded corporate body:'
      between: [person-body, family-body, body-body]
      reverse: founder
    predecessor:
      label: { en: Predecessor, et: Eelkäija }
      term: 'Predecessor:'
      between: [body-body, family-family, work-work]
      reverse: successor
    successor:
      label: { en: Successor, et: Järglane }
      term: 'Successor:'
      between: [body-body, family-family, work-work]
      reverse: predecessor
    superior:
      label: { en: Hierarchical superior, et: Kõrgemalseisev asutus }
      term: 'Hierarchical superior:'
      between: [body-body]
      reverse: subordinate
    subordinate:
      label: { en: Hierarchical subordinate, et: Allüksus }
      term: 'Hierarchical subordinate:'
      between: [body-body]
      reverse: superior
    author:
      label: { en: Author, et: Autor }
      term: 'Author:'
      between: [work-person, work-family, work-body]
    composer:
      label: { en: Composer, et: Helilooja }
      term: 'Composer:'
      between: [work-person, work-family, work-body]
