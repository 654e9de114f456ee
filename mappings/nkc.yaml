# The National Library of the Czech Republic's name authorities.
extends: marc21

language: cs
alphabet: a b c č d e f g h ch i j k l m n o p q r ř s š t u v w x y z ž
agencies: [CZ PrNK]
wikidataProperty: P691
viafSource: NKC

# A heading carries its record's number in $7, in references too.
numberSubfields: ['7']

ignore:
  043 $b: A local area code
  856 $4: A local code for the kind of link
