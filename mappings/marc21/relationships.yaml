# Each relationship's element, by what the record describes and what the reference names: person-body is a 510 in a
# person's record. Where a pair is missing, the element of `related` is used and the field's $i is kept beside it.
# A target without a record gets the element's datatype twin, with the name as a literal.
relationships:
  # In general
  related:
    person-person: rdaao:P50316
    person-family: rdaao:P50317
    person-body: rdaao:P50318
    person-work: rdaao:P50311
    family-person: rdaao:P50325
    family-family: rdaao:P50326
    family-body: rdaao:P50327
    family-work: rdaao:P50320
    body-person: rdaao:P50334
    body-family: rdaao:P50335
    body-body: rdaao:P50336
    body-work: rdaao:P50329
    work-person: rdawo:P10312
    work-family: rdawo:P10313
    work-body: rdawo:P10314
    work-work: rdawo:P10198
  # Known words for which RDA has no element, such as kinship.
  designated: {}

  # Identities. Between two records these become the statements of FRAD and RDA in docs/data-model.md.
  real-identity: { person-person: rdaao:P50429 }
  alternate-identity: { person-person: rdaao:P50428 }
  same-person: { person-person: pd:otherIdentity }

  # Persons
  colleague: { person-person: rdaao:P50274 }
  assistant: { person-person: rdaao:P50275 }
  coworker: { person-person: rdaao:P50277 }
  partner: { person-person: rdaao:P50278 }
  friend: { person-person: rdaao:P50280 }
  teacher: { person-person: rdaao:P50282 }
  assistant-to: { person-person: rdaao:P50276 }
  fellow-student: { person-person: rdaao:P50279 }
  student: { person-person: rdaao:P50281, body-person: rdaao:P50283 }

  # Members and officers
  member:
    body-person: rdaao:P50030
    body-family: rdaao:P50437
    body-body: rdaao:P50231
    family-person: rdaao:P50056
    family-family: rdaao:P50438
  member-of:
    person-body: rdaao:P50095
    person-family: rdaao:P50233
    family-body: rdaao:P50442
    body-body: rdaao:P50230
    family-family: rdaao:P50443
  employer: { person-body: rdaao:P50096 }
  employee: { body-person: rdaao:P50026 }
  officer: { body-person: rdaao:P50027 }
  officer-of: { person-body: rdaao:P50234 }
  chief-executive: { body-person: rdaao:P50284 }
  chief-executive-of: { person-body: rdaao:P50286 }
  trustee: { body-person: rdaao:P50285 }
  trustee-of: { person-body: rdaao:P50287 }
  graduate: { body-person: rdaao:P50252 }
  graduate-of: { person-body: rdaao:P50253 }
  student-at: { person-body: rdaao:P50288 }
  founder: { body-person: rdaao:P50029, body-family: rdaao:P50020, body-body: rdaao:P50007 }
  founded: { person-body: rdaao:P50112, family-body: rdaao:P50062, body-body: rdaao:P50017 }
  sponsor: { body-person: rdaao:P50028, body-family: rdaao:P50021, body-body: rdaao:P50015 }
  sponsored: { person-body: rdaao:P50371, family-body: rdaao:P50063, body-body: rdaao:P50009 }

  # Families
  progenitor: { family-person: rdaao:P50055 }
  descendants: { person-family: rdaao:P50099, family-family: rdaao:P50053 }
  prominent-member: { family-person: rdaao:P50060 }

  # Earlier and later. The earlier heading of a person is the same person.
  predecessor:
    body-body: rdaao:P50012
    family-family: rdaao:P50422
    work-work: rdawo:P10156
    person-person: pd:otherIdentity
  successor:
    body-body: rdaao:P50016
    family-family: rdaao:P50424
    work-work: rdawo:P10170
    person-person: pd:otherIdentity
  mergee: { body-body: rdaao:P50011 }
  product-of-merger: { body-body: rdaao:P50013 }
  component-of-merger: { body-body: rdaao:P50232 }
  product-of-split: { body-body: rdaao:P50014 }
  predecessor-of-split: { body-body: rdaao:P50229 }
  absorbed: { body-body: rdaao:P50301 }
  absorbed-by: { body-body: rdaao:P50302 }

  # Wholes and parts
  superior: { body-body: rdaao:P50008, work-work: rdawo:P10019 }
  subordinate: { body-body: rdaao:P50010, work-work: rdawo:P10147 }
  broader-affiliate: { body-body: rdaao:P50240 }
  local-affiliate: { body-body: rdaao:P50241 }
  held-jointly: { body-body: rdaao:P50303 }

  # Who made a work
  creator: { work-person: rdawo:P10437, work-family: rdawo:P10578, work-body: rdawo:P10531 }
  author: { work-person: rdawo:P10436, work-family: rdawo:P10577, work-body: rdawo:P10530 }
  composer: { work-person: rdawo:P10442, work-family: rdawo:P10583, work-body: rdawo:P10536 }
  artist: { work-person: rdawo:P10451, work-family: rdawo:P10592, work-body: rdawo:P10545 }
  librettist: { work-person: rdawo:P10431, work-family: rdawo:P10572, work-body: rdawo:P10525 }
  lyricist: { work-person: rdawo:P10430, work-family: rdawo:P10571, work-body: rdawo:P10524 }
  compiler: { work-person: rdawo:P10444, work-family: rdawo:P10585, work-body: rdawo:P10538 }
  screenwriter: { work-person: rdawo:P10429, work-family: rdawo:P10570, work-body: rdawo:P10523 }
  director: { work-person: rdawo:P10455, work-family: rdawo:P10596, work-body: rdawo:P10549 }
  film-director: { work-person: rdawo:P10418, work-family: rdawo:P10559, work-body: rdawo:P10512 }
  director-of-photography: { work-person: rdawo:P10415, work-family: rdawo:P10556, work-body: rdawo:P10509 }
  editorial-director: { work-person: rdawo:P10417, work-family: rdawo:P10558, work-body: rdawo:P10511 }
  producer: { work-person: rdawo:P10454, work-family: rdawo:P10595, work-body: rdawo:P10548 }
  film-producer: { work-person: rdawo:P10422, work-family: rdawo:P10563, work-body: rdawo:P10516 }
  issuer: { work-person: rdawo:P10456, work-family: rdawo:P10597, work-body: rdawo:P10550 }
  addressee: { work-person: rdawo:P10413, work-family: rdawo:P10554, work-body: rdawo:P10507 }
  dedicatee: { work-person: rdawo:P10412, work-family: rdawo:P10553, work-body: rdawo:P10506 }
  production-company: { work-body: rdawo:P10008 }
  creator-of: { person-work: rdaao:P50542, family-work: rdaao:P50995, body-work: rdaao:P50844 }
  author-of: { person-work: rdaao:P50541, family-work: rdaao:P50994, body-work: rdaao:P50843 }
  subject: { work-person: rdawo:P10261, work-family: rdawo:P10262, work-body: rdawo:P10263, work-work: rdawo:P10257 }

  # Between works
  based-on: { work-work: rdawo:P10190 }
  derivative: { work-work: rdawo:P10148 }
  adaptation-of: { work-work: rdawo:P10142 }
  adapted-as: { work-work: rdawo:P10155 }
  film-adaptation-of: { work-work: rdawo:P10129 }
  adapted-as-film: { work-work: rdawo:P10025 }
  musical-theatre-adaptation-of: { work-work: rdawo:P10233 }
  adapted-as-musical-theatre: { work-work: rdawo:P10235 }
  continuation-of: { work-work: rdawo:P10226 }
  continued-by: { work-work: rdawo:P10191 }
  sequel: { work-work: rdawo:P10020 }
  film-music: { work-work: rdawo:P10246 }
  music-for-film: { work-work: rdawo:P10245 }
  music-for-television: { work-work: rdawo:P10242 }
