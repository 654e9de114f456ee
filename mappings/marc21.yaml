# The MARC 21 Format for Authority Data as RDA and FRAD. Every other profile extends this one.
# docs/profiles.md explains the keys, the functions and the examples.
include:
  - marc21/record.yaml
  - marc21/identifiers.yaml
  - marc21/names.yaml
  - marc21/preferred-names.yaml
  - marc21/borrowed-names.yaml
  - marc21/dates.yaml
  - marc21/places.yaml
  - marc21/attributes.yaml
  - marc21/references.yaml
  - marc21/relationships.yaml
  - marc21/place-records.yaml
  - marc21/things.yaml
  - marc21/notes.yaml
  - marc21/unpublished.yaml
  - compose/marc21.yaml
  - dates/en.yaml
  - dates/de.yaml
  - dates/cs.yaml
  - dates/fr.yaml
  - dates/es.yaml
  - dates/lv.yaml
  - dates/lt.yaml
  # Records travel between libraries, so every profile knows every language's terms. The Estonian, Finnish, Swedish
  # and Polish date words belong to their own profiles: e.Kr. is BCE in Estonian and CE in Swedish.
  - terms/en.yaml
  - terms/et.yaml
  - terms/de.yaml
  - terms/cs.yaml
  - terms/fi.yaml
  - terms/sv.yaml
  - terms/pl.yaml
  # After the terms, because it gives elements to some that are only designations elsewhere, such as "translator".
  - marc21/expressions.yaml

language: en
alphabet: a b c d e f g h i j k l m n o p q r s t u v w x y z
