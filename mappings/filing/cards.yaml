# How Tartu University Library's card catalogue chooses a name's filing word, under the Prussian rules.
# Case and diacritics do not count here.

# Prepositions before a surname are ignored: von Schiller is under Schiller.
ignored: [von, von der, von dem, von den, v., van, van de, van den, van der, de, den, der, d', di, zu, af]

# Articles, prepositions fused with them, and words such as Saint belong to the name: Le Sage is under Le Sage.
joined: [le, la, l', les, du, des, del, della, dell', degli, delle, dala, dalla, dai, dali, dall', los, las, do, da, dos,
  das, sao, ten, ter, ther, vander, van't, van 't, ver, am, an, auf, aus'm, im, vom, zum, zur, saint, sainte, st., san,
  santo, santa, o', mac, mc, m', fitz]

# The titles that decide the order of equal forenames.
saint: [püha, pühak, saint, heiliger, heilige, svatý, svatá]
pope: [paavst, pope, papst, papež]
ruler: [kuningas, kuninganna, keiser, keisrinna, tsaar, tsaarinna, suurvürst, vürst, hertsog, sultan, vaarao, king, queen,
  emperor, empress, czar, tsar, pharaoh, könig, königin, kaiser, kaiserin, zar, kurfürst, herzog, král, královna, císař,
  císařovna, car]
