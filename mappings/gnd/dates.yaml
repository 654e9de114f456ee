# Field 548. Exact dates (datx) go before years (datl), and both before the heading.
rules:
  exact-birth:
    field: 548
    when: { $4: datx }
    as: beginning
    rank: 2
    property: { person: rdaad:P50121 }
    example: |
      548 ## $a 1749-1832 $4 datl
      548 ## $a 28.08.1749-22.03.1832 $4 datx
      => rdaad:P50121 "1749-08-28"^^xsd:date

  exact-death:
    field: 548
    when: { $4: datx }
    as: end
    rank: 2
    property: { person: rdaad:P50120 }
    example: |
      548 ## $a 28.08.1749-22.03.1832 $4 datx
      => rdaad:P50120 "1832-03-22"^^xsd:date

  first-year:
    field: 548
    when: { $4: [datl, datb] }
    as: beginning
    rank: 3
    property: { person: rdaad:P50121, body: rdaad:P50037 }
    example: |
      110 2# $a Herzog August Bibliothek
      548 ## $a 1572- $4 datb
      => rdaad:P50037 "1572"^^xsd:gYear

  last-year:
    field: 548
    when: { $4: [datl, datb] }
    as: end
    rank: 3
    property: { person: rdaad:P50120, body: rdaad:P50038 }
    example: |
      548 ## $a 1749-1832 $4 datl
      => rdaad:P50120 "1832"^^xsd:gYear

  years-of-activity:
    field: 548
    when: { $4: [datw, datz] }
    as: written-period
    rank: 2
    property: { person: rdaad:P50098, family: rdaad:P50432, body: rdaad:P50236 }
    example: |
      548 ## $a 1613-1640 $4 datw
      => rdaad:P50098 "1613/1640"^^edtf:EDTF

  years-of-family:
    field: 548
    when: { $4: [datl, datb] }
    as: written-period
    rank: 3
    property: { family: rdaad:P50432 }
    example: |
      100 3# $a Fugger $c Familie
      548 ## $a 1367-1806 $4 datb
      => rdaad:P50432 "1367/1806"^^edtf:EDTF

  date-of-event-or-creation:
    field: 548
    when: { $4: [datv, dats] }
    as: written-date
    rank: 2
    property: { meeting: rdaad:P50039, work: rdawd:P10219 }
    example: |
      130 #0 $a Minna von Barnhelm
      548 ## $a 1767 $4 datj
      548 ## $a 1763 $4 dats
      => rdawd:P10219 "1763"^^xsd:gYear

  date-of-publication:
    field: 548
    when: { $4: datj }
    as: written-date
    rank: 3
    property: { work: rdawd:P10219 }
    example: |
      130 #0 $a Die Räuber
      548 ## $a 1781 $4 datj
      => rdawd:P10219 "1781"^^xsd:gYear
