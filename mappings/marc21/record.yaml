# The record as a resource of its own: who made it, when, and under which rules.
rules:
  record-created:
    field: 008
    positions: 00-05
    as: day
    about: record
    rank: 1
    property: dct:created
    example: |
      008 981103|||aznnnaabn
      => record dct:created "1998-11-03"^^xsd:date

  record-modified:
    field: 005
    as: day
    about: record
    rank: 1
    property: dct:modified
    example: |
      005 20201004195007.5
      => record dct:modified "2020-10-04"^^xsd:date

  undifferentiated-name:
    field: 008
    positions: 32
    extract: b
    value: pd:UndifferentiatedName
    as: resource
    property: { person: rdf:type }
    example: |
      008 800410n|#acannaabn##########|a#aba
      => rdf:type pd:UndifferentiatedName

  older-description-rules:
    field: 008
    positions: 10
    table: description-rules
    about: record
    property: pd:descriptionRules
    example: |
      008 990324|n|adnnnaabn
      => record pd:descriptionRules "aacr2"

  description-rules:
    field: 040
    subfields: e
    about: record
    property: pd:descriptionRules
    example: |
      040 ## $a ErRR $e rda
      => record pd:descriptionRules "rda"

  cataloguing-agency:
    field: 040
    about: record
    property: pd:cataloguingAgency
    example: |
      040 ## $a ErRR
      => record pd:cataloguingAgency "ErRR"

  modifying-agency:
    field: 040
    subfields: d
    about: record
    property: pd:modifyingAgency
    example: |
      040 ## $a ErRR $d ErTUR
      => record pd:modifyingAgency "ErTUR"

  cataloguing-language:
    field: 040
    subfields: b
    as: language
    about: record
    property: pd:cataloguingLanguage
    example: |
      040 ## $b est
      => record pd:cataloguingLanguage lang:est

  entity-type:
    field: 075
    about: record
    property: pd:entityType
    example: |
      075 ## $a persoon
      => record pd:entityType "persoon"

tables:
  description-rules:
    aacr1: b
    aacr2: [c, d]

  # A record in one language that one of these has changed may hold notes in two, so its text gets no language tag.
  agency-languages:
    et: [ErRR, ErTUR, ErTTUR, ErTrt*, ErTl*, ErE*]
    cs: [ABA001]
