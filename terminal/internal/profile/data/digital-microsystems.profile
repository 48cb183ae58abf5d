family dms Digital Microsystems workstations
  extends adds
  ESC B -> style +blink
  ESC R -> style +reverse
  ESC U -> style +underline
  ESC H -> style +bold
  ESC N -> style none

terminal dms3 Digital Microsystems DMS-3/F, DMS-15 and DMS-501
  alias dms15 dms501
  extends dms
  sheet 99
  note Item 28, half intensity, is given in hex alone.
  ESC Z -> style +dim

terminal dms5080 Digital Microsystems DMS-5080 and DMS-5086
  alias dms5086
  extends dms
  sheet 101
