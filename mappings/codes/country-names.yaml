# Names that catalogues give to countries, by ISO 3166 code. The search counts them as one value with the code.
# The usual short name in each language is known without this table. A part of a country, such as England, or a former
# state, such as Czechoslovakia, does not belong here.
BA: [Bosnia and Herzegovina]
CD: [Congo (Democratic Republic)]
CG: [Congo (Brazzaville)]
CZ: [Czech Republic, Česká republika, Tšehhi Vabariik, Tschechische Republik]
GB: [Great Britain, Suurbritannia, Velká Británie, Großbritannien, Iso-Britannia, Storbritannien, Wielka Brytania]
GE: [Georgia (Republic)]
KP: [Korea (North), Korejská lidově demokratická republika]
KR: [Korea (South), Korejská republika]
MM: [Burma, Myanmar]
NL: [Madalmaad]
RU: [Russia (Federation), Russian Federation]
ST: [Sao Tome and Principe]
TR: [Turkey]
TT: [Trinidad and Tobago]
US: [U.S., USA, United States of America, Spojené státy americké]
