// The AX3000's ANSI and VT families. Their commands are in package axel, whose
// dialects have the names that begin with ax-. Here are their keyboards.

family console The AX3000's ANSI family
  key-banks Shift Ctrl Ctrl+Shift
  key Delete DEL
  code-page cp437
  ESC U -> monitor ESC X
  ESC X -> ignore

family sco-pad The editing keys of the SCO console
  key Home       ESC [ H
  key End        ESC [ F
  key PageUp     ESC [ I
  key PageDown   ESC [ G
  key Insert     ESC [ L
  key Shift+Pad5 ESC [ E
  key Shift+Tab  ESC [ Z

family sco-keys The keyboard of the SCO console
  extends console sco-pad
  key F1..F12                       ESC [ M..X
  key Shift+F1..Shift+F2            ESC [ Y..Z
  key Shift+F3..Shift+F12           ESC [ a..j
  key Ctrl+F1..Ctrl+F12             ESC [ k..v
  key Ctrl+Shift+F1..Ctrl+Shift+F4  ESC [ w..z
  key Ctrl+Shift+F5                 ESC [ @
  key Ctrl+Shift+F6..Ctrl+Shift+F11 ESC [ [..`
  key Ctrl+Shift+F12                ESC [ {

terminal ansi AXEL AX3000, ANSI emulation
  extends ax-ansi sco-keys
  source AXEL AX3000 Programmer's Guide, 2.1
  terminfo
  note It has 24 lines, as terminfo expects; ESC [ < 1 I gives it the AX3000's 25.
  size 24 80

terminal scoansi SCO console: OpenServer, and UNIX 3.2.2 and 3.2.4
  alias sco sco-openserver sco322 sco324
  extends ax-sco sco-keys
  source AXEL AX3000 Programmer's Guide, 2.1
  terminfo
  fix Ctrl+Shift+F5 sends ESC [ @ and Ctrl+Shift+F6 ESC [ [, as terminfo has it; the guide has the two swapped.
  note Terminfo's op ends attributes, yet ncurses counts on them to last. Where it is followed at once by white on black, as only ncurses sends it, they do. Likewise a pair of colours outlasts the SGR that begins its el and ed.
  ESC "[0;37;40m" ESC "[37m" ESC "[40m" -> pass ESC "[37;40m"

terminal sco-xenix SCO XENIX console
  extends ax-xenix sco-keys
  source AXEL AX3000 Programmer's Guide, 2.1

terminal ansi-dos AXEL AX3000, ANSI DOS emulation
  extends ax-dos sco-keys
  source AXEL AX3000 Programmer's Guide, 2.1
  note Erasing the screen also homes the cursor, as programs for ANSI.SYS expect.
  ESC "[2J" -> pass ESC "[2J" ESC "[H"

terminal ansi-dg AXEL AX3000, ANSI emulation for Data General hosts
  extends ax-ansi sco-keys
  source AXEL AX3000 Programmer's Guide, 2.1
  key Enter    LF
  key PadEnter LF

terminal ansi-mos AXEL AX3000, ANSI emulation for PC-MOS
  extends ax-ansi sco-keys
  source AXEL AX3000 Programmer's Guide, 2.1
  fix F1 sends ESC and a backquote, the code before F2's; the scan has an apostrophe. Ctrl+Shift+F10 has lost its underscore.
  key F1..F12             ESC `..k
  key Shift+F1..Shift+F12 ESC p..{
  key Shift+Pad5          ESC [ G

terminal ansi-slnet AXEL AX3000, ANSI emulation for SLNet
  extends ax-ansi console sco-pad
  source AXEL AX3000 Programmer's Guide, 2.1
  note Ctrl and Alt send nothing by themselves here.
  key F1..F9 ^A 1..9
  key F10    ^A 0
  key F11    ^A -
  key F12    ^A =
  key Shift+F1..Shift+F9 ^A s ^A 1..9 ^A s
  key Shift+F10          ^A s ^A 0 ^A s
  key Shift+F11          ^A s ^A - ^A s
  key Shift+F12          ^A s ^A = ^A s
  key Insert    ^A i
  key Home      ^A h
  key PageUp    ^A u
  key Delete    ^A d
  key End       ^A e
  key PageDown  ^A n
  key Shift+Tab ^A t
  // The keypad, where it is not digits.
  key Shift+Pad7 ESC [ H
  key Shift+Pad8 ESC [ A
  key Shift+Pad9 ESC [ I
  key Shift+Pad4 ESC [ D
  key Shift+Pad5 ESC [ G
  key Shift+Pad6 ESC [ C
  key Shift+Pad1 ESC [ F
  key Shift+Pad2 ESC [ B
  key Shift+Pad3 ESC [ G
  key Shift+Pad0 ESC [ L
  key Shift+PadPeriod DEL

family aix-keys The keyboard of AIX's console
  key F1..F9               ESC "[00" 1..9 q
  key F10..F12             ESC "[01" 0..2 q
  key Shift+F1..Shift+F7   ESC "[01" 3..9 q
  key Shift+F8..Shift+F12  ESC "[02" 0..4 q
  key Ctrl+F1..Ctrl+F5     ESC "[02" 5..9 q
  key Ctrl+F6..Ctrl+F12    ESC "[03" 0..6 q
  key Home      ESC [ H
  key End       ESC "[146q"
  key PageUp    ESC "[150q"
  key PageDown  ESC "[154q"
  key Insert    ESC "[139q"
  key Shift+Tab ESC [ Z

terminal ansi-rs6000 AXEL AX3000, ANSI emulation for the RS/6000
  extends ax-rs6000 console aix-keys
  source AXEL AX3000 Programmer's Guide, 2.1
  code-page cp850
  key Shift+Pad5 ESC [ E

terminal att6386 System V console for the 386: UNIX SVR4 and INTERACTIVE
  alias at386 svr4 interactive
  extends ax-svr4 console
  source AXEL AX3000 Programmer's Guide, 2.1
  terminfo
  note Delete sends ESC [ P, as terminfo expects, not the guide's DEL.
  key F1..F11                       ESC O P..Z
  key F12                           ESC O A
  key Shift+F1..Shift+F11           ESC O p..z
  key Shift+F12                     ESC O a
  key Ctrl+F1..Ctrl+F11             ESC O P..Z
  key Ctrl+F12                      ESC O A
  key Ctrl+Shift+F1                 ^_
  key Ctrl+Shift+F3..Ctrl+Shift+F11 ESC O r..z
  key Ctrl+Shift+F12                ESC O a
  key Home       ESC [ H
  key End        ESC [ Y
  key PageUp     ESC [ V
  key PageDown   ESC [ U
  key Insert     ESC [ @
  key Delete     ESC [ P
  key Shift+Tab  ^]
  key Shift+Pad5 ESC [ G
  key PadMinus   ESC [ S
  key PadPlus    ESC [ T
  ESC [ D -> back

terminal unixware UnixWare 7 console
  extends att6386
  terminfo att6386
  source AXEL AX3000 Programmer's Guide, 2.1
  key PadMinus -
  key PadPlus  +
  key Delete   DEL

terminal linux Linux console
  extends ax-linux console
  source AXEL AX3000 Programmer's Guide, 2.1
  terminfo
  note Delete sends ESC [ 3 ~, as terminfo expects, not the guide's DEL.
  code-page latin1
  key F1..F5              ESC [ [ A..E
  key F6..F8              ESC [ 1 7..9 ~
  key F9..F10             ESC [ 2 0..1 ~
  key F11..F12            ESC [ 2 3..4 ~
  key Shift+F1..Shift+F2  ESC [ 2 5..6 ~
  key Shift+F3..Shift+F4  ESC [ 2 8..9 ~
  key Shift+F5..Shift+F8  ESC [ 3 1..4 ~
  key Home       ESC [ 1 ~
  key Insert     ESC [ 2 ~
  key Delete     ESC [ 3 ~
  key End        ESC [ 4 ~
  key PageUp     ESC [ 5 ~
  key PageDown   ESC [ 6 ~
  key Backspace  DEL
  key Shift+Tab  ESC HT
  key Shift+Pad5 ESC [ G
  // The palette. Unlike other such strings, these have no terminator.
  ESC ] P <color:text7> -> ignore
  ESC ] R -> ignore

family axel-vt-pad The keypad of the VT family, where it is not digits
  key Shift+Pad0 ESC q
  key Shift+Pad1 ESC [ 5 ~
  key Shift+Pad2 ESC [ B
  key Shift+Pad3 ESC [ U
  key Shift+Pad4 ESC [ D
  key Shift+Pad6 ESC [ C
  key Shift+Pad7 ESC [ 2 ~
  key Shift+Pad8 ESC [ A
  key Shift+Pad9 ESC [ V
  key PadPlus    +
  key PadSlash   /

terminal axel-vt220 AXEL AX3000, VT220 emulation
  extends ax-vt axel-vt-pad
  terminfo vt220
  source AXEL AX3000 Programmer's Guide, 2.2
  fix SGR 1 is bold, as terminfo has it for a VT220; the guide says dim.
  key-banks Alt Shift Shift+Alt
  key F5 ESC "[16~"

terminal hft IBM High Function Terminal
  extends ax-hft aix-keys
  source AXEL AX3000 Programmer's Guide, 2.2
  terminfo
  note Ctrl+Enter stands for the right Ctrl key, which is Send.
  key-banks Shift Ctrl
  key Backspace   BS
  key Delete      ESC [ P
  key Ctrl+Enter  ESC "[114q"
  key Shift+Up    ESC "[161q"
  key Shift+Down  ESC "[164q"
  key Shift+Right ESC "[167q"
  key Shift+Left  ESC "[158q"
  key Ctrl+Left   ESC "[159q"
  BS -> back

terminal vt-as400 AXEL AX3000, VT emulation for the AS/400
  extends ax-vt axel-vt-pad
  terminfo vt220
  source AXEL AX3000 Programmer's Guide, 2.2
  note The guide gives Shift+F1 twice. Here it is F13, and Ctrl+F1 is Help.
  key-banks Shift
  key F1..F9 ESC 1..9
  key F10    ESC 0
  key F11    ESC -
  key F12    ESC =
  key Shift+F1  ESC !
  key Shift+F2  ESC @
  key Shift+F3..Shift+F5 ESC #..%
  key Shift+F6  ESC ^
  key Shift+F7  ESC &
  key Shift+F8  ESC *
  key Shift+F9..Shift+F10 ESC (..)
  key Shift+F11 ESC _
  key Shift+F12 ESC +
  key Insert   ESC I
  key Home     ^O
  key PageUp   ^U
  key PageDown ^F
  key Delete   DEL
  key End
  key Shift+PadPeriod DEL
  key Ctrl+F1      ESC H
  key Shift+Enter  ESC LF
  key Shift+Tab    ESC HT
  key Alt+PadPlus  ESC D
  key Alt+PadMinus ESC M
  key Alt+Home     ^E
  key Alt+Delete   ESC X
  key Alt+Escape   ^T
  key Alt+Tab      ESC T
  key Alt+Enter    ESC L
