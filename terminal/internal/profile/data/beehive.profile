family beehive-dm Beehive's DM series and its successors
  extends teletype escape-arrows
  key F1..F16 ^B ESC p..DEL
  ESC F <row+32> <col+32> -> move
  ESC H -> home
  ESC E -> clear
  ESC J -> erase below
  ESC K -> erase right
  ESC d <n+64> -> style bits dim blink - - reverse underline

family beehive-dm78 The DM78, whose function keys end with a terminator
  extends beehive-dm
  key F1..F16 ^B ESC p..DEL CR

terminal atl008 Beehive ATL-008
  extends x364
  sheet 41
  fix Item 42: F16 is printed with a tilde; its hex, 5F, is an underscore.
  note A function key's string may open with any of five controls; this profile sends APC.
  key F1..F16 ESC _ P P.._ ESC \

terminal atl083 Beehive ATL-083
  extends teletype
  sheet 43
  fix Items 24 and 25: the hex of reverse video, 1B 0E, has slipped into the row for blinking.
  corner stays
  reach screen
  key Up    ESC f
  key Down  ESC i
  key Right ESC h
  key Left  ESC g
  ESC " <col+32> <row+32> -> move
  ESC f -> up
  ESC i -> down
  ESC h -> right
  ESC g -> left
  ESC e -> home
  ESC o -> clear
  ESC J -> erase below
  ESC K -> erase right
  ESC D ESC K -> erase left
  ESC M -> erase line
  ESC ? -> bell
  ESC ^X -> field +blink
  ESC ^N -> field +reverse
  ESC ^O -> field +underline
  ESC ^S -> field -underline
  ESC ^Z -> field +bold
  ESC ^^ -> field none

terminal atl004 Beehive ATL-004
  extends beehive-dm
  sheet 45

terminal atl078 Beehive ATL-078
  extends beehive-dm78
  sheet 47
  note A switch chooses what ends a function key's sequence; this profile sends CR, as do the DM series and the Topper.
  fix Items 24 and 26: the characters show @ and a tilde where the hex has 42 and 60; the hex agrees with Beehive's other sheets.
  corner stays

terminal dmsb Beehive DMSB (Standard)
  extends beehive-dm78
  sheet 49
  fix Item 26: the characters show a tilde where the hex has 60, a backquote.

terminal dmsc Beehive DMSC (Basic)
  extends beehive-dm78
  sheet 51

terminal dmsd Beehive DMSD (Plus)
  extends beehive-dm78
  sheet 53
  fix Items 19 to 22: each erasure has slipped down a row; the Standard and Basic sheets show where they belong.
  fix Items 24 to 28: only the codes that end an attribute survive; those that start one are the Standard's and the Basic's.

terminal topper Beehive Topper in DM78 mode
  extends beehive-dm78
  sheet 55
  corner stays
