# German words in headings and references, with the GND's $4 codes. Case and closing punctuation do not count.
pseudonymMarks: [Pseud., Pseudonym]

abbreviations: [Abt., Dipl., Doz., Frhr., Gebr., Ges., habil., Ing., iur., Joh., jur., med., phil., theol.]

tables:
  relationship-terms:
    related: [rela, vbal, Relation allgemein, Verwandter Begriff]
    designated: [
      bezf, beza, bezb, korr, affi, werk, uebe, hrsg, illu, feie, besi, stif, arch, Beziehung familiaer, Bekanntschaft,
      Beziehung beruflich, Affiliation]
    real-identity: [nawi, Wirklicher Name]
    alternate-identity: [pseu]
    same-person: [nafr, nasp, Frueherer Name, Spaeterer Name]
    member-of: [mitg, Mitglied von]
    founder: [grue, Gruender, Gründer]
    sponsor: spon
    predecessor: [vorg, Vorgaenger, Vorgänger]
    successor: [nach, Nachfolger]
    superior: [adue, obpa, Administrative Ueberordnung, Oberbegriff partitiv]
    creator: urhe
    author: [aut1, auta, Verfasser, Verfasserschaft*]
    composer: [kom1, koma, Komponist]
    artist: [kue1, kuen]
    librettist: libr
    director: [regi, Regisseur]
    addressee: adre
    dedicatee: widm
    subject: them
    based-on: [vorl, Vorlage]

  name-roles:
    pd:RealName: [nawi, Wirklicher Name]
    pd:PseudonymName: pseu
    pd:EarlierName: [nafr, Frueherer Name, Früherer Name]
    pd:LaterName: [nasp, Spaeterer Name, Späterer Name]
    pd:BirthName: Geburtsname
    pd:FullerName: [navo, Vollstaendiger Name, Vollständiger Name]
    pd:Abbreviation: [abku, Abkuerzung, Abkürzung]

  beings:
    pd:FictitiousCharacter: [Fiktive Gestalt, Literarische Gestalt, Sagengestalt]
    pd:Spirit: Geist
    pd:NonHuman: [Gott, Göttin, Erzengel, Dämon, Hund, Katze, Pferd]

  family-types:
    Familie: Familie
    Dynastie: Dynastie
