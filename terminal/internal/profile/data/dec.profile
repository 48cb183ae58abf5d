// The VT100, VT220 and VT52 themselves are written in Go. These are the other
// models that share their sheets.

terminal vt101 DEC VT101
  extends vt100
  sheet 93

terminal vt125 DEC VT125, without its graphics
  extends vt102
  sheet 93
  terminfo

terminal vt131 DEC VT131, without its block mode
  extends vt102
  sheet 93
  terminfo

terminal vt240 DEC VT240 and VT241, without their graphics
  alias vt241
  extends vt220
  sheet 95

terminal vt55 DEC VT55, without its graphics
  extends vt52
  sheet 97
  fix Items 13 and 23 hold the cursor-up key and the bell, which have slipped in from the next column.
  fix Item 42 gives the function keys of ANSI mode, which a VT52 lacks; terminfo's vt52 has ESC P, ESC Q and ESC R.
