# The words that stand in or beside a name without being part of it. Case, diacritics and full stops do not count.

# Prefixes that people move or leave out, beyond those in ../filing/cards.yaml.
particles: [und, y, e, i, z, ze, zu, af, av, op, te, het, t, lo, al, el, bin, ben, ibn, the]

# Forms of address, which say nothing about who is meant.
honorifics: [dr, prof, professor, mr, sir, dame, lord, lady, rev, hr, pr, prl, mag, ing, phd, md]

# Forms of address with which a wife may go by her husband's name: `Quill, Orrin, Mrs.` is not Orrin Quill.
# So may his widow, his heirs, or a painter known only as his follower.
wives: [mrs, mme, madame, frau, proua, widow, veuve, witwe, wittwe, lesk, vdova, vidua, wdowa, weduwe, viuda, vedova,
  heirs, pärijad, dědicové, haeredes, héritiers, eredi, follower, pupil, imitator, workshop]

# Titles that a woman bears with her own forename (`Lady Anna Quill`) or with her husband's (`Lady Orrin Quill`).
womensTitles: [lady, pr, duchess, marchioness, countess, viscountess, baroness, princess, duchesse, marquise, comtesse,
  vicomtesse, baronne, princesse, herzogin, gräfin, freifrau, duquesa, marquesa, condesa, marchesa, contessa, krahvinna,
  paruness, señora, signora, rouva, fru, mevrouw, mevr, sra, senhora, paní, madam, mistress, госпожа]

# What turns a person's name into that of someone else, who is known only through that person. It counts in front of the
# name (`Son of Orrin Quill`), or as a whole addition (`Quill, Orrin (School of)`).
knownThrough: [son of, daughter of, child of, wife of, widow of, husband of, mother of, father of, brother of, sister of,
  heirs of, estate of, school of, circle of, studio of, workshop of, follower of, pupil of, imitator of, manner of, style of,
  sohn von, tochter von, schule von, fils de, fille de, veuve de, école de, atelier de, erben, nachfolger, umkreis, werkstatt,
  koolkond, spirit, fictitious character]

# Words that tell namesakes of one family apart. Those in a row mean the same, and the older generation comes first.
generations:
  - [sr, sen, senior, seenior, vanem, starsi, elder, altere, pere, vanhempi, aldre, ældre, eldre, oude, oudere, aîné,
    vecchio, viejo, starszy, idősebb, старший]
  - [jr, jun, junior, juunior, noorem, ml, mladsi, younger, jungere, fils, nuorempi, yngre, jonge, jongere, jeune, giovane,
    joven, hijo, filho, figlio, młodszy, ifj, ifjabb, младший]
  - [neto]

# The first two rows again, as abbreviations that count only if they start with a small letter, and stand alone or end the name.
generationAbbreviations:
  - [d. Ä., d. Æ., d. E., id., st., ст.]
  - [d. J., d. Y., мл.]

# The words of `generations` that are also surnames or forenames. Within a name they count only after one of the articles,
# with a small first letter, or abbreviated with a full stop.
generationsThatAreNames: [jun, sen, elder, younger, pere, vanem, jonge, oude, jeune, aîné, giovane, vecchio, joven, viejo,
  neto]
articles: [the, der, die, den, de, le, l, il, el]

# Ranks of nobility. Catalogues enter a peer under the name that follows the rank, and others under the family name.
ranks: [duke, duchess, marquess, marquis, marchioness, earl, count, countess, viscount, viscountess, baron, baroness,
  baronet, lord, lady, duc, duchesse, marquise, comte, comtesse, vicomte, vicomtesse, baronne, chevalier, herzog, herzogin,
  graf, gräfin, freiherr, freifrau, freiin, duque, duquesa, marqués, marquesa, conde, condesa, vizconde, visconde, barão,
  duca, marchese, marchesa, conte, contessa, barone, krahv, krahvinna, parun, paruness, greve, friherre, hrabě]

# What marks a name that someone no longer bears: `(snd. Kask)`, `(until 1935 Sternland)`.
formerNames:
  birth: [née, né, born, formerly, geb, geborene, snd, sünd, sündinud, neiuna, end, endine, os, född, roz, rozená, урожд]
  until: [until, till, bis, kuni, aastani, a-ni, vuoteen, до]

# The endings of patronymics, as they are transcribed. Most sources but catalogues leave the patronymic out.
patronymics: [ovich, evich, ovitch, evitch, ovits, evits, ovitsh, evitsh, ovic, evic, ovych, ovots, owitsch, ewitsch, ovna,
  evna, ivna, owna, ewna, ichna, itsna]

# What joins the names of two people.
conjunctions: [and, ja, ning, und, et, och, og, и]

# Words that make a person's name that of a body or a family.
groups: [foundation, fund, trust, estate, society, association, institute, museum, library, archive, archives, collection,
  school, college, university, centre, center, company, firm, publishers, gallery, studio, orchestra, ensemble, band, choir,
  trio, quartet, quintet, prize, award, festival, family, fond, sihtasutus, selts, ühing, muuseum, majamuuseum, raamatukogu,
  kool, gümnaasium, keskus, kirjastus, ansambel, orkester, kvartett, preemia, nimeline, perekond, suguvõsa, stiftung,
  gesellschaft, verein, institut, archiv, schule, verlag, familie, fondation, société, musée, famille, fondazione,
  fundación, säätiö, seura, stiftelse, nadace, фонд, музей, общество]

# Legal forms, which may stand before or after the name of a body, or be left out.
legalForms: [mtü, oü, as, sa, tü, uü, fie, oy, oyj, ry, ab, aps, asa, sia, uab, gmbh, ag, kg, ev, ltd, limited, plc, llc,
  llp, inc, incorporated, corp, sarl, srl, spa, bv, nv, sro, ооо, оао, зао, mittetulundusühing, osaühing, aktsiaselts]

# What a bibliographic record says that someone did, after a comma: `Kuremaa Selts, väljaandja`.
roles: [author, editor, compiler, translator, illustrator, publisher, printer, issuing body, sponsoring body, sponsor,
  organizer, host institution, performer, producer, distributor, creator, contributor, autor, toimetaja, koostaja, tõlkija,
  illustreerija, väljaandja, kirjastaja, trükkal, korraldaja, esitaja, tootja, levitaja, verfasser, verfasserin,
  herausgeber, herausgebendes organ, veranstalter, auteur, éditeur, kirjoittaja, julkaisija, kustantaja, utgivare, vydavatel]

# What leads from a name to another in a local database (standard RRS 4:2007): `Vigala Sass vt ka Heintalu, Aleksander`.
references: [vt ka, vt, see also, siehe auch, viz též, viz]
