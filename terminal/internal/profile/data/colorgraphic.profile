family mvi-keys The fixed function keys of the MVI series
  key F13..F15 ESC O w..y
  key F16      ESC O t

family mvi Colorgraphic's ANSI terminals, which end attributes by numbers of their own
  extends x364 mvi-keys
  ESC [ 2 m   -> style -bold
  ESC [ 2 1 m -> style -underline
  ESC [ 2 2 m -> style -blink
  ESC [ 2 3 m -> style -reverse

terminal mvi100 Colorgraphic MVI-100 models 100, 489, 119 and 113
  extends mvi
  sheet 79
  size 48 80

terminal mvi813 Colorgraphic MVI-100 models 813 and 819 in VT100 mode
  extends mvi
  sheet 81
  fix Items 24 to 26: the hex of the sequences that end attributes ends in 61; their characters, and the sheet before, have 6D.
  size 48 80

terminal mvi813-isc Colorgraphic MVI-100 models 813 and 819 in ISC 8001G mode
  extends intecolor-8001 mvi-keys
  sheet 83
  fix Item 15: the example sends 50 and 10, though the sheet counts from 0; Intecolor's own sheets send 49 and 9.
  fix The index runs the four arrow keys together; the sheet has them apart.
  note The sheet has right and left the other way round from Intecolor's own.
  key Right ^Z
  key Left  ^Y
  ^Z -> right
  ^Y -> left

terminal mvi7 Colorgraphic MVI-7 models 7 and 719
  extends mvi
  sheet 85
  fix Items 24 to 26: the hex ends in 6I for 6D, and one line of it is doubled.
