family hp-like What the sheets give for HP's terminals and their look-alikes
  extends teletype escape-arrows
  key F1..F8 ESC p..w
  // A capital letter ends the command, so either number may come first, or alone.
  ESC & a <col:dec> c <row:dec> R -> move
  ESC & a <row:dec> r <col:dec> C -> move
  ESC & a <col:dec> C -> move
  ESC & a <row:dec> R -> move
  ESC h -> home
  ESC J -> erase below
  ESC K -> erase right
  ESC & d @..O -> mark bits blink reverse underline dim
  ESC & d S    -> mark invisible
  ESC ) <set>  -> ignore // the second set is always line drawing
  glyphs "FGRT/,5678." "└┘┌┐┼─├┤┬┴│"
  SO -> graphics on
  SI -> graphics off

family hp-terminfo What terminfo adds for HP's terminals
  extends hp-like
  key Home      ESC h
  key End       ESC F
  key PageUp    ESC V
  key PageDown  ESC U
  key Insert    ESC Q
  key Delete    ESC P
  key Shift+Tab ESC i
  // With one page of memory, rows of the screen (y) and of memory (r) are the same.
  ESC & a <col:dec> c <row:dec> Y -> move
  ESC & a <row:dec> y <col:dec> C -> move
  ESC & a <row:dec> Y -> move
  ESC & a - <n:dec> C -> left
  ESC & a + <n:dec> C -> right
  ESC & a - <n:dec> R -> up
  ESC & a + <n:dec> R -> down
  ESC & d s <n:@..O+48> -> mark bits blink reverse underline dim invisible
  BS    -> back
  ESC A -> up-round
  ESC H -> home
  ESC F -> home then down 23
  ESC L -> insert-line then return
  ESC M -> delete-line then return
  ESC P -> delete-char
  ESC Q -> mode insert on
  ESC R -> mode insert off
  ESC S -> scroll-up
  ESC T -> scroll-down
  ESC & r <n:dec> D -> scroll-up
  ESC & r <n:dec> U -> scroll-down
  ESC i -> back-tab
  ESC 1 -> set-tab
  ESC 2 -> clear-tab
  ESC 3 -> clear-tabs
  ESC E -> reset
  ESC g -> graphics off then mode insert off
  ESC & p 1 1 C -> print-copy on
  ESC & p 1 3 C -> print-copy off
  ESC & p 4 d F -> print-screen
  ESC & p 4 u 0 C -> print-bytes FF
  // Key labels and definitions, straps, windows.
  ESC & f <a:dec> a <k:dec> k <d:dec> d <l:dec> L <label:text=d> <value:text=l> -> ignore
  ESC & j <labels>     -> ignore
  ESC & d j @          -> ignore
  ESC & s <n:dec> A..Z -> ignore
  ESC & w <n:dec> F    -> ignore

terminal hp2622 HP 2622A
  alias hp2622a
  extends hp-terminfo
  sheet 157
  terminfo
  note Display memory is one page, here and on the other HP terminals; labels and definitions of function keys are read and dropped.

terminal hp2621b HP 2621B
  extends hp-terminfo
  sheet 157
  terminfo
  note By terminfo its attributes go with the text, and don't stay in place as on the other models.
  key F1..F8 ESC p..w CR
  ESC & d @..O -> style bits blink reverse underline dim

terminal hp2623 HP 2623A
  alias hp2623a
  extends hp-terminfo
  sheet 157
  terminfo

terminal hp2624 HP 2624B
  alias hp2624a hp2624b
  extends hp-terminfo
  sheet 157
  terminfo

terminal hp2624b-p HP 2624B with its printer
  extends hp-terminfo
  sheet 157
  terminfo

terminal hp2626 HP 2626A
  alias hp2626a hp2626p
  extends hp-terminfo
  sheet 157
  terminfo
  ESC D ESC J ESC C -> erase below // terminfo's ed

terminal hp2645 HP 2645A
  extends hp-terminfo
  sheet 157
  terminfo

terminal hp2647a HP 2647 and 2645A, by terminfo's other entry
  alias hp2645a
  extends hp-terminfo
  sheet 157
  terminfo
  note The left and down keys send BS and LF, as terminfo expects.
  key Left BS
  key Down LF

terminal hp2648 HP 2648A, without its graphics
  alias hp2648a
  extends hp-terminfo
  sheet 157
  terminfo

terminal hp2382a HP 2382A
  alias hp2382
  extends hp-terminfo
  sheet 157
  terminfo

terminal hp150 HP 150
  extends hp-terminfo
  sheet 159
  terminfo
