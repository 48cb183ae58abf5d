family intecolor-8001 The Intecolor 8001's commands
  extends teletype
  size 48 80
  key Up    ^\
  key Down  LF
  key Right ^Y
  key Left  ^Z
  ^C <col> <row> -> move
  ^\ -> up
  ^Y -> right
  ^Z -> left
  BS -> home
  ^L -> clear
  ^K -> erase line
  ^_ -> style +blink
  ^O -> style -blink
  ^F ^P     -> style +reverse
  ^F ^B     -> style -reverse
  ^F <byte> -> unknown

terminal intecolor2405 Intecolor 2405
  extends x364
  sheet 169

terminal intecolor2427 Intecolor 2427
  extends x364
  sheet 171

terminal e8001g Intecolor E8001G
  extends intecolor-8001
  sheet 173
  fix Item 32: the characters show ^V for the hex 1C, and the index runs it together with item 33. Item 35 is lost; the index and the E8001R's sheet give ^Z.
  key F1..F16 0xF0..0xFF

terminal e8001r Intecolor E8001R
  extends intecolor-8001
  sheet 175
  fix Item 32: the characters show ^V for the hex 1C, and the index runs it together with item 33.
  key F1..F16 0xF0..0xFF

terminal vhr19 Intecolor VHR19
  extends x364
  sheet 177
  size 32 80
  ESC [ 6 m -> style +bold
