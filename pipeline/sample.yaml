# Sample records under the made-up agency Naidis: pealdis build pipeline/sample.yaml --out sample-dataset
inputs: [sample.mrk]
profile: elnet

publication:
  title: Pealdis sample
  description: Well-known people of Estonia's past, with pseudonyms, a family, a society, a festival and three works.
  licence: https://creativecommons.org/publicdomain/zero/1.0/
