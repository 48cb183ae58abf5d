// What many makers share. A terminal known only from its sheet inherits no
// more than that sheet gives it.

family teletype The controls of every ASCII terminal
  size 24 80
  bits 7
  wrap at-once
  BEL        -> bell
  BS         -> left
  HT         -> tab
  LF         -> index
  CR         -> return
  ESC <byte> -> unknown

family x364 The commands of ANSI X3.64 and of the VT220
  extends ecma48
  ESC c -> reset

family escape-arrows Arrow keys and cursor movement as on the VT52
  key Up    ESC A
  key Down  ESC B
  key Right ESC C
  key Left  ESC D
  ESC A -> up
  ESC B -> down
  ESC C -> right
  ESC D -> left

family vt52-like The VT52's address and erasures, without its modes
  extends teletype escape-arrows
  ESC Y <row+32> <col+32> -> move
  ESC H -> home
  ESC J -> erase below
  ESC K -> erase right

family wraps-at-once An ANSI terminal that doesn't wait for the next character to wrap
  wrap at-once
  ESC [ ? 7 h -> wrap at-once

family ansi-padded Addresses with spaces before the digits, as terminfo's %2d makes them
  ESC [ <row:dec+1> ; <col:dec+1> H -> move

family ansi-trailing Attributes that end with a semicolon, which to ANSI would cancel them
  ESC [ <text:list> ; m -> pass ESC "[0;" <text> m

family adm The ADM 3A's address and cursor movement
  extends teletype
  key Up    ^K
  key Down  LF
  key Right ^L
  key Left  BS
  key Home  ^^
  ESC = <row+32> <col+32> -> move
  ^K -> up
  ^L -> forward
  ^^ -> home

family down-v A cursor-down that doesn't scroll
  key Down ^V
  ^V -> down

family adm-erase The erasures of later ADM terminals
  ESC Y -> erase below
  ESC T -> erase right

family adm-erase-nulls The same erasures, to nulls
  ESC y -> erase below
  ESC t -> erase right

family adm-edit Insertion, deletion and tab stops of later ADM terminals
  ESC Q -> insert-char
  ESC W -> delete-char
  ESC E -> insert-line then return
  ESC R -> delete-line then return
  ESC q -> mode insert on
  ESC r -> mode insert off
  ESC I -> back-tab
  ESC 1 -> set-tab
  ESC 3 -> clear-tabs

family adm-edit-keys Editing keys that send their commands
  key Insert    ESC Q
  key Delete    ESC W
  key Shift+Tab ESC I

family adm-half Half intensity, which never takes a cell
  ESC ) -> style +dim
  ESC ( -> style -dim

family adm-fields Attributes that take a cell
  reach screen
  ESC G <n+48> -> field bits invisible blink reverse underline

family adm-styles The same attributes, taking no cell
  ESC G <n+48> -> style bits invisible blink reverse underline dim

family adm-status A status line, and the reversed screen
  ESC f <text> CR -> message
  ESC g -> ignore // shows the line
  ESC h -> message
  ESC b -> mode reverse-video on
  ESC d -> mode reverse-video off

family soh-keys Eleven function keys between SOH and CR
  key F1..F11 ^A @..J CR

family soh-keys-16 Sixteen of them
  key F1..F16 ^A @..O CR

family adds The ADDS Regent's address, erasures and cursor movement
  extends teletype
  key Up    ^Z
  key Down  LF
  key Right ^F
  key Left  BS
  ESC Y <row+32> <col+32> -> move
  ^Z -> up
  ^F -> right
  ^A -> home
  ^L -> clear
  ESC k -> erase below
  ESC K -> erase right
