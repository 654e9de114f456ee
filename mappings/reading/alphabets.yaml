# When a file is not in UTF-8 and does not name its encoding, the code page under which most of its words are in
# one language's alphabet is assumed. Of equals, the first is taken. Languages have their MARC codes.
windows-1252:
  est: õäöüšžé
  fin: äöåšžé
  swe: åäöé
  ger: äöüßé
  dan: æøåé
  fre: àâæçéèêëîïôœùûüÿ
  spa: áéíóúñü
  por: áâãàçéêíóôõú
  ita: àèéìòù
  ice: áðéíóúýþæö
windows-1257:
  est: õäöüšžé
  lav: āčēģīķļņšūž
  lit: ąčęėįšųūž
windows-1250:
  cze: áčďéěíňóřšťúůýžäöü
  slo: áäčďéíĺľňóôŕšťúýž
  pol: ąćęłńóśźż
  hun: áéíóöőúüű
  hrv: čćđšž
  rum: ăâîşţ
windows-1251:
  rus: абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґў
