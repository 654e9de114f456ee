# Estonian words in headings, references and notes, from the ELNET guides. Case and closing punctuation do not count.
pseudonymMarks: [pseud., pseudonüüm, псевд., псевдоним]

abbreviations: [jun., sen., jt., jne., prof., мл.]

tables:
  relationship-terms:
    designated: [abikaasa, vanem, isa, ema, laps, poeg, tütar, vend, õde, sugulane, tõlkija]
    real-identity: [isiku tegelik identiteet, tegelik identiteet, tegelik nimi, pärisnimi, kodanikunimi]
    alternate-identity: [isiku teine identiteet, teine identiteet, pseudonüüm, ühine pseudonüüm, varjunimi]
    same-person: [varasem nimi, hilisem nimi]
    colleague: kolleeg
    teacher: õpetaja
    student: õpilane
    member: [liige, perekonnaliige]
    member-of: [perekond, suguvõsa, kollektiiv]
    progenitor: esivanem
    descendants: järeltulijad
    employer: tööandja
    employee: töötaja
    founder: asutaja
    founded: asutatud kollektiiv
    predecessor: [eelkäija, eellane, varasem nimetus]
    successor: [järglane, õigusjärglane, hilisem nimetus]
    superior: [kõrgemalseisev asutus, ülemasutus]
    subordinate: [allüksus, allasutus]
    creator: looja
    author: autor
    composer: helilooja

  name-roles:
    pd:RealName: [isiku tegelik identiteet, tegelik identiteet, tegelik nimi, pärisnimi, kodanikunimi]
    pd:PseudonymName: [isiku teine identiteet, teine identiteet, pseudonüüm, varjunimi]
    pd:EarlierName: [varasem nimi, endine nimi]
    pd:LaterName: hilisem nimi
    pd:BirthName: [sünninimi, neiupõlvenimi]
    pd:MarriedName: abielunimi

  # "Tegelane" alone would also take in a public figure (ühiskonnategelane). The guide spells it "tegelene" too.
  beings:
    pd:FictitiousCharacter: [
      fiktiiv* tegel*, '*legendaar* tegel*', '*mütoloogili* tegel*', tegel* *mütoloogias, kirjanduslik tegel*,
      muinasjututegel*]
    pd:Spirit: vaim
    pd:NonHuman: [
      jumal, jumalanna, jumalus, '* jumal', '* jumalanna', peaingel, loom, koer, kass, hobune, ahv, šimpans, gorilla,
      elevant, karu, jääkaru, lõvi, tiiger, hunt, lammas, lehm, siga, delfiin, vaal, lind, papagoi]

  family-types:
    perekond: perekond
    suguvõsa: suguvõsa
    dünastia: dünastia
    kuninglik dünastia: kuninglik dünastia
    klann: klann

  shared-pseudonym-notes:
    pd:SharedPseudonym: ['*ühine pseudonüüm*', '*ühispseudonüüm*', '*sõltumatult kasutatav pseudonüüm*']

  hidden-note-wishes:
    wish: [
      '*ei soovi*', '*ei taha*', '*ei luba*', '*ei avalda*', '*ei avalikusta*', '*ei kuulu avald*', '*mitte avalda*',
      '*mitte avalikusta*', '*soovil*', '*palvel*', '*keela*', '*salaja*', '*salasta*', '*konfidentsiaal*', '*anonüüm*']
  hidden-note-birth:
    birth: ['*sünniaa*', '*sünniae*', '*sünniaj*', '*sünnikuupäev*', '*sünnidaatum*', '*eludaatum*']
  hidden-note-name:
    name: ['*nime*', '*nimi*', '*identitee*']
