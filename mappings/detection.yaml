# How --profile auto picks a profile: by a record's 003, else by its 040 $a, else by the language in its 040 $b.
# A * stands for any text. Most records decide.
agencies:
  elnet: [ErRR, ErELNET, ErTUR, ErTTUR, ErEAR, ErEPUR, ErERM, ErTrt*, ErTl*, ErE*]
  lc: [DLC]
  gnd: [DE-101, DE-588]
  nkc: [CZ PrNK, CZ-PrNK, CZPrNK, ABA001]
languages:
  elnet: [est]
  nkc: [cze]
