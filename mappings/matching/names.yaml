# The words that stand in or beside a name without being part of it. Case, diacritics and full stops do not count.

# Prefixes that people move or leave out, beyond those in ../filing/cards.yaml.
particles: [und, y, e, i, z, ze, zu, af, av, op, te, het, t, lo, al, el, bin, ben, ibn]

# Forms of address, which say nothing about who is meant.
honorifics: [dr, prof, professor, mr, sir, dame, lord, lady, rev, hr, pr, prl, mag, ing, phd, md]

# Words that tell namesakes of one family apart. Those in a row mean the same.
generations:
  - [jr, jun, junior, noorem, ml, mladsi, younger, jungere, fils]
  - [sr, sen, senior, vanem, starsi, elder, altere, pere]

# What leads from a name to another in a local database (standard RRS 4:2007): `Vigala Sass vt ka Heintalu, Aleksander`.
references: [vt ka, vt, see also, siehe auch, viz též, viz]
