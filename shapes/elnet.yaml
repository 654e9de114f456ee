# ELNET's rules for personal name headings (2025), as far as they concern the MARC record itself or several records.
# What the graph can show is in elnet.ttl. docs/quality.md explains this file's form.

legacy:
  if: [{ none: 008/10, oneOf: [z] }]
  en: "To upgrade to RDA:"
  et: "RDA-le üleviimiseks:"

rules:
  E01:
    en: Wrong code in the leader or 008
    et: Vale kood markeris või väljal 008
  E02:
    en: Faulty record number
    et: Vigane kirjenumber
  E03:
    en: 040 missing, or not in Estonian
    et: Väli 040 puudub või keel ei ole est
  E04:
    en: Type of entity in 075 missing or wrong
    et: Olemi tüüp väljal 075 puudub või on vale
    hintOnLegacy: true
  E05:
    en: Malformed name field
    et: Valesti vormistatud nimeväli
  E06:
    en: Heading not in Latin script, or mixed scripts
    et: Pealdis ei ole ladina tähestikus või tähestikud on segamini
    hintOnLegacy: true
  E07:
    en: Pseudonym mark in a name
    et: Pseudonüümi märge nimes
    hintOnLegacy: true
  E08:
    en: No space between initials
    et: Initsiaalide vahel ei ole tühikut
    hintOnLegacy: true
  E09:
    en: No 400 in direct order
    et: Puudub pärijärjestuses äraviide
    hintOnLegacy: true
  E10:
    en: Dates in the heading, but no 046
    et: Pealdises on daatumid, kuid väli 046 puudub
    hintOnLegacy: true
  E12:
    en: Source in 670 missing or malformed
    et: Allikas väljal 670 puudub või on vigane
    hintOnLegacy: true
  E13:
    en: 680 in a new record
    et: Väli 680 uues kirjes
  E14:
    en: Term in 375 not allowed
    et: Lubamatu väärtus väljal 375
  E15:
    en: Type of family missing or wrong
    et: Perekonna tüüp puudub või on vale
    hintOnLegacy: true
  E16:
    severity: violation
  E17:
    severity: violation
  E18:
    en: Identities not named in 663
    et: Identiteedid ei ole väljal 663 nimetatud
    hintOnLegacy: true
  E21:
    en: No 9XX naming the cataloguer
    et: Puudub väli 9XX kirje koostaja kohta
    severity: warning

observations:
  # Records without a register code count as being in one register.
  - observed: duplicate-heading
    rule: E19
    en: "Another record has the same heading: {detail}. Merge the two, or tell them apart with dates or a qualifier. If they are copies in different registers, name the field of the register code in the pipeline file (sierra: register)."
    et: "Sama pealdis on ka teisel kirjel: {detail}. Liida kirjed või erista need daatumite või täpsustusega. Kui need on eri registrite koopiad, märgi seadistusfailis registrikoodi väli (sierra: register)."
  - observed: unknown-language
    in: "040"
    rule: E03
    en: Set 040 $b to est. A record copied from another agency keeps its own language's MARC code.
    et: Märgi välja 040 alamväljale $b est. Kopeerkirjesse jääb tema enda keele MARCi kood.
  # The guide itself has an example of this form.
  - observed: invalid-address
    in: "670"
    matches: '^www\.\S+$'
    rule: E12
    severity: info
    en: Put https:// or http:// before the address, so that it can be published as a link.
    et: Lisa aadressi ette https:// või http://, et seda saaks lingina avaldada.
  - observed: invalid-address
    in: "670"
    rule: E12
    en: Put one whole web address in 670 $u, starting with https:// or http://. Other text belongs in $a.
    et: Kirjuta välja 670 alamväljale $u üks terviklik veebiaadress algusega https:// või http://. Muu tekst kuulub alamväljale $a.

checks:
  - rule: E01
    every: LDR/06
    oneOf: [z]
    en: Set leader/06 to z, for an authority record.
    et: Märgi markeri positsioonile 06 normikirje kood z.
  - rule: E01
    some: "008"
    en: Add an 008.
    et: Lisa väli 008.
  - rule: E01
    every: 008/00-05
    passes: yymmdd
    en: Put the date on which the record was entered in 008/00-05, as yymmdd.
    et: Märgi positsioonidele 008/00-05 kirje sisestamise kuupäev kujul aakkpp.
  - rule: E01
    every: 008/09
    oneOf: [a]
    en: Set 008/09 to a, for an established heading.
    et: Märgi positsioonile 008/09 kehtestatud pealdise kood a.
  - rule: E01
    every: 008/10
    oneOf: [d, z]
    en: Set 008/10 to z for an RDA record, or to d for an AACR2 one.
    et: Märgi positsioonile 008/10 RDA kirjes z, AACR2 kirjes d.
  - rule: E01
    every: 008/39
    oneOf: [" ", c]
    en: Leave 008/39 blank if the National Library made the record, and set it to c otherwise.
    et: Jäta 008/39 tühjaks, kui kirje koostas rahvusraamatukogu; muul juhul märgi sinna c.
  - rule: E01
    if: [{ some: 008/10, oneOf: [z] }, { some: "040" }]
    some: 040 $e
    oneOf: [rda]
    en: 008/10 says RDA. Add $e rda to the 040.
    et: 008/10 järgi on see RDA kirje. Lisa väljale 040 alamväli $e rda.
  - rule: E01
    if: [{ some: 040 $e, oneOf: [rda] }]
    none: 008/10
    oneOf: [d]
    en: 040 $e says RDA. Set 008/10 to z.
    et: 040 $e järgi on see RDA kirje. Märgi positsioonile 008/10 z.

  - rule: E02
    if: [{ some: "001" }]
    some: "003"
    en: Add a 003 with the code of the agency whose number is in 001, such as ErRR.
    et: Lisa väli 003 selle asutuse koodiga, kelle number on väljal 001, näiteks ErRR.
  - rule: E02
    if: [{ some: "003" }]
    some: "001"
    en: Add the record's number in 001, or remove the 003.
    et: Lisa väljale 001 kirje number või eemalda väli 003.
  - rule: E02
    if: [{ some: "003", matches: '^\s*ErRR\s*$' }]
    every: "001"
    passes: sierra-check
    en: The number does not end in its check character. Copy the whole record number from Sierra into 001.
    et: Numbri lõpus ei ole õiget kontrollmärki. Kopeeri Sierrast väljale 001 terve kirjenumber.

  - rule: E05
    single: 1XX
    en: A record has one heading. Move this one to a 4XX, or to a record of its own.
    et: Kirjel on üks pealdis. Vii see nimi väljale 4XX või omaette kirjesse.
  - rule: E05
    every: 100 400 500 ind1
    oneOf: [0, 1, 3]
    en: Set the first indicator to 0 for a forename, 1 for a surname or 3 for a family.
    et: Märgi esimeseks indikaatoriks 0 (eesnimi), 1 (perekonnanimi) või 3 (suguvõsanimi).
  - rule: E05
    none: 100 400 500 codes
    matches: '^[^t]*([abd])[^t]*\1'
    en: Leave one each of $a, $b and $d in the {field}. Another name needs a field of its own.
    et: Jäta väljale {field} alamväljad $a, $b ja $d igaüks ühe korra. Teise nime jaoks tee eraldi väli.

  # A heading in another script must first be transcribed, under E06.
  - rule: E09
    if: [{ some: 100 ind1, oneOf: [1] }, { none: 100 $t }, { some: 100 $a, matches: '\p{Script=Latin}' }]
    compare: direct-order
    en: "Add the name in direct order: 400 0# {detail}"
    et: "Lisa nimi pärijärjestuses: 400 0# {detail}"

  - rule: E10
    if: [{ some: 100 $d, matches: '\d' }, { none: 100 $t }]
    some: "046"
    en: "Add a 046 with the heading's dates: birth in $f and death in $g, or a period in $s and $t."
    et: "Lisa väli 046 pealdise daatumitega: sünniaeg alamväljale $f ja surmaaeg $g või periood alamväljadele $s ja $t."

  - rule: E12
    none: 670 codes
    matches: ^[^a]*u
    en: Name the website or database in 670 $a, before its address in $u.
    et: Kirjuta välja 670 alamväljale $a veebilehe või andmebaasi nimi, enne aadressi alamväljal $u.

  # Two-digit years from 60 on are those of the last century.
  - rule: E13
    if: [{ some: 008/00-05, between: ["250520", "591231"], passes: yymmdd }]
    none: "680"
    en: Records entered since 20 May 2025 have no 680. Move its text to 678 $a.
    et: Alates 20.05.2025 sisestatud kirjetes välja 680 ei kasutata. Vii tekst välja 678 alamväljale $a.

  # The graph cannot show this: a family without a 376 takes its type from the heading.
  - rule: E15
    if: [{ some: 100 ind1, oneOf: [3] }, { none: 100 $t }]
    some: 376 $a
    en: "Add a 376 whose $a is the family's type: perekond, suguvõsa, dünastia, kuninglik dünastia or klann."
    et: "Lisa väli 376, mille alamväljal $a on perekonna tüüp: perekond, suguvõsa, dünastia, kuninglik dünastia või klann."

  - rule: E17
    in: "500"
    if: [{ some: $i }]
    some: $w
    matches: ^r
    en: Put $w r before the $i.
    et: Lisa alamvälja $i ette alamväli $w r.
  - rule: E17
    in: "500"
    if: [{ some: $w, matches: ^r }, { none: $4 }]
    some: $i
    en: "Say after $w r what the other name is: $i isiku tegelik identiteet: or $i isiku teine identiteet:"
    et: "Lisa alamvälja $w r järele seostäpsustus: $i isiku tegelik identiteet: või $i isiku teine identiteet:"

  - rule: E18
    compare: identities-noted
    en: "The person has three or more identities, so a 663 must name all that the 500s name. Add: {detail}"
    et: "Isikul on kolm või enam identiteeti, seega peab väli 663 nimetama kõik väljade 500 nimed. Lisa: {detail}"
  - rule: E18
    compare: noted-identities
    en: No 500 has this name. Add a 500 for it, or remove it from the 663.
    et: Seda nime ei ole ühelgi väljal 500. Lisa selle kohta väli 500 või eemalda nimi väljalt 663.

  # Sierra itself writes the record number to 907 and its fixed fields to 998.
  - rule: E21
    some: 9XX -907 -998
    en: Add your library's 9XX, saying who made the record. If the export leaves these fields out, turn E21 off.
    et: Lisa oma raamatukogu väli 9XX andmetega kirje koostaja kohta. Kui eksport need väljad välja jätab, lülita E21 välja.
