family wyse What the sheets give for Wyse's ASCII terminals
  extends adm adm-erase soh-keys-16
  reach screen
  ^Z -> clear
  ESC G <n+48> -> field bits invisible blink reverse underline - - dim

family wyse-terminfo What terminfo adds for the WY-100 and the WY-50
  extends wyse adm-edit
  ESC 0 -> clear-tabs
  ESC { -> home
  ESC F <text> CR     -> message
  ESC A <part> <look> -> ignore // attributes of the message fields

terminal wy100 Wyse WY-100
  extends wyse-terminfo
  sheet 305
  terminfo
  fix Items 24 to 26: the characters show only the code that ends attributes; the hex has the others.
  wrap off
  key Home ESC {
  key Shift+F1..Shift+F8 ^A H..O CR
  ESC ; -> clear
  ESC u -> ignore

terminal wy300 Wyse WY-300
  extends wyse
  sheet 307

terminal wy50 Wyse WY-50
  alias wyse50
  extends wyse-terminfo adm-edit-keys
  sheet 309
  terminfo
  note Protected text keeps the look that it was written with; on the real terminal all of it changes together.
  highlight dim
  key PageUp     ESC J
  key PageDown   ESC K
  key Shift+Home ESC {
  key Shift+F1..Shift+F16 ^A `..o CR
  glyphs "0123456789:;<=>?" "┬└┌┐├┘│█┼┤─▒═┴║░"
  ESC a <row:dec+1> R <col:dec+1> C -> move
  BS    -> back
  ^K    -> up-round
  ESC j -> reverse-index
  ESC + -> clear
  ESC ) -> style highlight +protected
  ESC ( -> style none -protected
  ESC ' -> mode protect off
  ESC H ^B  -> graphics on
  ESC H ^C  -> graphics off
  ESC H <n> -> glyph
  ESC ` 0 -> mode cursor off
  ESC ` 1 -> mode cursor on
  ESC ` 6 -> highlight reverse
  ESC ` 7 -> highlight dim
  ESC ` 8 -> mode display off
  ESC ` 9 -> mode display on
  ESC ` : -> size 24 80
  ESC ` ; -> size 24 132
  ESC ` <byte> -> unknown
  ESC P -> print-screen
  ^X    -> print-through ^T
  ESC z <key:@..o> <text> DEL -> ignore // a function key's string
  ESC z <key> <text> CR       -> ignore // its label

terminal wy50-mc Wyse WY-50, with attributes that take a cell
  alias wyse50-mc
  extends wy50
  sheet 309
  terminfo

terminal wy75 Wyse WY-75
  alias wyse75
  extends x364
  sheet 311
  terminfo
  unread Note 4, the other width, is cut short.
  note After ESC [ n t, every attribute looks as that sequence chose, which is how terminfo drives it.
  highlight reverse
  key Home   ESC [ H
  key Insert ESC [ @
  key F1 ESC [ ? 5 i
  key F2 ESC [ ? 3 i
  key F3 ESC [ 2 i
  key F4 ESC [ @
  key F5 ESC [ M
  ESC [ 0 t -> highlight dim
  ESC [ 1 t -> highlight reverse
  ESC [ 2 t -> highlight underline
  ESC [ 3 t -> highlight blink
  ESC [ 7 m -> style highlight
  ESC [ > ,..- ^A <text> ^A -> message
  ESC , -> ignore
