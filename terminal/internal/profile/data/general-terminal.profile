terminal sw10 General Terminal SW 10
  extends x364
  sheet 147

terminal sw10-vt52 General Terminal SW 10 in VT52 mode
  extends vt52
  sheet 149

terminal sw80 General Terminal SW 80
  extends teletype escape-arrows
  sheet 151
  ESC = <row+32> <col+32> -> move
  ESC H -> home
  ESC J -> erase below
  ESC K -> erase right
  ESC k <n> -> style bits dim reverse blink - underline
  ESC a     -> style none
