# The ELNET consortium's name authorities (ESTER, ISE), under the 2025 guide and under the older one.
extends: marc21
include: [dates/et.yaml, elnet/rewrites.yaml, compose/elnet.yaml]

language: et
alphabet: a b c d e f g h i j k l m n o p q r s š z ž t u v w õ ä ö ü x y
cardCatalogue: true
agencies: [ErRR]
wikidataProperty: P6394
viafSource: ERRR

# A person may have a copy of the record in the author register and in each subject register.
joinByHeading: true

# Under both guides a 500 without $w or $i is another name of the same person.
unmarkedPersons: same-person

# Each site chooses where its MARC export holds Sierra's codes. Say where, in a profile or in the pipeline file:
# sierra: { register: 907 $r, visibility: 907 $v }

tables:
  # The 2025 guide has the biography in 678, and `upgrade` or the catalogue may move it there at any time. So whoever
  # withholds the old field withholds the new one too.
  successor-fields:
    '678': ['680', 680 $i, 680 $a, 68X, 68X $i, 68X $a, 6X0, X80]

rules:
  # The older guide has the biography in 680.
  public-note:
    field: 680
    subfields: i a
    property: { person: rdaad:P50113, family: rdaad:P50064, body: rdaad:P50035, work: rdawd:P10210 }
    example: |
      040 ## $b est
      680 ## $i Eesti luuletaja.
      => rdaad:P50113 "Eesti luuletaja."@et
