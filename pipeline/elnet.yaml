# The name authorities of ELNET, harvested from the National Library of Estonia. Copy this file, and run:
#
#   pealdis build elnet.yaml --out elnet
#
# The first build fetches every record; each later one only what has changed. See docs/harvesting.md.

profile: elnet

# The start of every IRI. Set it to the address that you will publish at before the first release.
base: http://localhost:3000/

inputs:
  - oai: https://data.digar.ee/repox/OAIHandler
    set: person
    prefix: marc21xml
  - oai: https://data.digar.ee/repox/OAIHandler
    set: organization
    prefix: marc21xml

rules:
  # A public export may lack the 9XX fields that say who made a record.
  E21: off

publication:
  title: ELNET name authorities
  description: >-
    The persons, families, corporate bodies and works of the name authority file of Estonia's union catalogue ESTER,
    described with RDA and FRAD.
  # The National Library's Digilab states CC0 for its metadata.
  licence: https://creativecommons.org/publicdomain/zero/1.0/
