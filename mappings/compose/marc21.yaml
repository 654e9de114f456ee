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
        af, am, "d'", d’, da, dal, dalla, das, de, de la, de las, de los, degli, dei, del, della, den, der, des, di, do,
        dos, du, la, le, ten, ter, van, van de, van den, van der, vom, von, von dem, von den, von der, zu, zum, zur]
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
        => 046 ## $f 1901-03-04 $g 1980~ $2 edtf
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
