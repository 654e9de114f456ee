# The Library of Congress and NACO name authority file.
extends: marc21

agencies: [DLC]
wikidataProperty: P244
viafSource: LC

tables:
  relationship-control-codes:
    # NACO suppresses a 500 in favour of a 663 between a person's identities. Which of them is real, it does not say.
    same-person: [nnnc]
