terminal adm11 Lear Siegler ADM 11
  extends adm adm-erase adm-erase-nulls adm-half
  sheet 193
  terminfo
  note On the sheet an attribute takes a cell, and ESC G 8 selects graphics. In terminfo it takes none, and ESC G 8 underlines; terminfo wins.
  key F1..F8 ^A @..G CR
  ^Z    -> clear
  ESC * -> clear
  ESC G 0..9        -> style bits invisible blink reverse underline
  ESC G <n:A..F+55> -> style bits invisible blink reverse underline
  ESC G ) -> style +dim
  ESC G ( -> style -dim
  ESC F <text> CR -> message
  ESC h           -> message

terminal adm12 Lear Siegler ADM 12
  extends adm adm-erase adm-erase-nulls adm-edit adm-styles soh-keys-16
  sheet 195
  terminfo
  note F1 to F9 send the digits that terminfo expects, not the sheet's letters.
  key F1..F9 ^A 1..9 CR
  key Shift+F1..Shift+F16 ^A P.._ CR
  ^Z    -> clear
  ESC 0 -> clear-tabs

terminal adm22 Lear Siegler ADM 22
  extends adm adm-erase-nulls adm-edit
  sheet 197
  terminfo
  note Switches choose how protected text looks; this profile shows reverse video.
  key F1..F7 ^A @..F CR
  ^Z    -> clear
  ESC + -> clear
  ESC > -> erase line
  ESC i -> tab
  ESC ) -> style reverse
  ESC ( -> style none
  ESC % <settings:text21> -> ignore

terminal adm24e Lear Siegler ADM 24E
  extends adm adm-styles soh-keys-16
  sheet 199
  ^Z    -> clear
  ESC c -> style none

terminal adm3a Lear Siegler ADM 3A
  extends adm
  sheet 201
  terminfo
  note The profile has the optional lower case.
  ^Z -> clear

terminal adm5 Lear Siegler ADM 5
  extends adm3a adm-erase adm-half
  sheet 203
  terminfo
  fix Item 17: the characters show ^H for the hex 1E.
  note On the sheet reverse video takes no cell; in terminfo it takes one, and terminfo wins.
  ESC G -> field ~reverse
