# The rule by which Tallinn's and Tartu's authority files were merged in 2013, with the fields that records have
# gained since. `pealdis merge --rule FILE` takes a file like this one; the keys that it leaves out stay as here.

# Records are duplicates when they have the same register, the same 1XX tag, and these subfields of the 1XX
# character for character.
compare: a b c d e g k m n o p r t

# Duplicates by that test are still left for review if their headings differ in one of these subfields, which make
# another thing of a name: a translation, a version, a subject.
apartIfDifferent: f h l s v x y z
# The same, but only if both headings have the subfield: Smith, J. (John) is not Smith, J. (James).
apartIfBothDiffer: q

# The record that stays gains these fields from its duplicate, where it lacks them.
gain: ['024', '046', 3XX, 4XX, 5XX, '663', '667', '670', '678', '680', 9XX]

# A field is not gained, and is logged as a conflict, if it contradicts the record that stays.
conflicts:
  # Dates that cannot be the same day.
  dates: ['046 $f', '046 $g', '046 $q', '046 $r']
  # Another number in the same scheme. Records that share one of these are near duplicates.
  identifiers: [isni, viaf, orcid, wikidata]
  # Another value, where there can be only one.
  single: ['375']

# The merging agency, which 040 $d gains last. It goes by how the codes in the records' 040 start; --agency
# names another.
agencies:
  Er: ErELNET

# Where a MARC export holds Sierra's codes, such as register: '998 $a'. Text copied from Sierra needs neither.
sierra: {}
