family tek4100 Tektronix's 4100 series in ANSI mode
  extends x364
  wrap off
  ESC [ 3 m -> style +dim
  // Terminfo leaves ANSI mode to set the cursor and the dialog area, and comes back.
  ESC "%!0" ESC "TD00" ESC "%!1" -> mode cursor off
  ESC "%!0" ESC "TD" <color> 0 ESC "%!1" -> mode cursor on
  ESC "%!0" <text> % ! 1 -> ignore
  ESC "%!1" -> ignore

terminal tek4105a Tektronix 4105 in ANSI mode
  extends tek4100
  sheet 251
  terminfo
  note Terminfo's tek4105 and tek4107 set colours and use VT52 mode, which the sheet doesn't give; these are its ANSI entries.
  size 30 80
  key F1..F4 ESC O A..D
  key F5..F8 ESC O P..S

terminal tek4107brl Tektronix 4107 and 4109 in ANSI mode
  alias tek4109brl
  extends tek4105a
  sheet 251
  terminfo
  size 32 80
