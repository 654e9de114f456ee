# The labels of Sierra's fixed fields in its text display, which each library words for itself.
# Each is a regular expression for one word, in capitals or not. The word after it is the value.

# What may stand before any label.
prefix: 'NORM\.?|AUTH\.?'
register: ['KOOD ?1', 'A?CODE ?1']
status: ['KOOD ?2', 'A?CODE ?2']
visibility:
  # NÄHTAM. and NÄHTA., whatever a wrong code page has made of the Ä.
  - 'N[^ ]{0,8}HTA(M\w*)?'
  - 'KOOD ?3'
  - 'A?CODE ?[3#]'
  - 'A?SUPPR(ESS(ION)?)?'
  - 'VISIBILITY'
