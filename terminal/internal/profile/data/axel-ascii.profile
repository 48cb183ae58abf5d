// The AX3000's PCTERM, QVT and 3151 emulations. Its Wyse and TeleVideo are in
// those makers' files.

family pcterm-common What the three PCTERM emulations share
  extends adm down-v adm-edit adm-forms adm-controls adm-status axel-ascii-keys
  size 25 80
  bits 8
  code-page cp437
  protected-style dim
  key-banks Shift Ctrl Alt
  key-code F1..F12 @
  key Down   LF
  key Insert ESC q
  key Shift+Tab ESC I
  key Shift+Pad5
  ESC j -> reverse-index
  ESC F <n> -> fill-all screen character then home
  ESC G <n> -> style-list none invisible blink invisible reverse invisible+reverse reverse+blink invisible+reverse underline invisible underline+blink invisible underline invisible+reverse underline+blink invisible+reverse then style bits - - - - - - dim
  ESC . 0       -> mode cursor off
  ESC . <shape> -> mode cursor on
  ESC ~ -> wrap at-once
  ESC 0 -> wrap off
  ESC Z -> mode insert on
  ESC O    -> mode display off
  ESC SP 8 -> mode display off
  ESC N    -> mode display on
  ESC SP 9 -> mode display on
  ESC H       -> mode scan-codes on
  ESC SP p    -> mode scan-codes on
  ESC c       -> mode scan-codes off
  ESC SP q..r -> mode scan-codes off
  ESC m -> columns 80
  ESC n -> columns 132
  ESC ^ -> rows 25 then message then clear
  ESC e -> rows 25 then message
  ESC h -> rows 25 then message
  ESC g -> rows 24
  CR    -> return then if new-line then index
  ESC 8 -> switch new-line on
  ESC 9 -> switch new-line off
  ESC } -> mode echo off
  ESC SP v -> foot scrolls then corner scrolls
  ESC SP @ -> foot scrolls then corner scrolls
  ESC w    -> foot top then corner top
  ESC SP J -> lamp 1 on
  ESC SP K -> lamp 1 off
  ESC SP L -> lamp 2 on
  ESC SP M -> lamp 2 off
  ESC SP N -> lamp 3 on
  ESC SP O -> lamp 3 off
  ESC SP t <settings:text3> -> ignore // of the serial port
  ESC SP <byte> -> unknown
  ESC z <key> <text> DEL -> define-key
  ESC P -> print-screen
  ESC ` -> print-through ESC a
  ESC a -> ignore
  ESC @ -> print-copy on
  ^R    -> print-copy on
  ESC A -> print-copy off
  ^T    -> print-copy off
  ^P <text:text1> -> print-next

terminal pcterm AXEL AX3000, PCTERM emulation
  extends pcterm-common adm-forms-cursor
  source AXEL AX3000 Programmer's Guide, 2.4

terminal pcterm-theos AXEL AX3000, PCTERM for THEOS
  alias theos
  extends pcterm
  source AXEL AX3000 Programmer's Guide, 2.4
  note Dim text is protected. After ESC ) text is written everywhere, and after ESC ( only between what is protected; the guide's "only in the protected regions" would make protect mode useless.
  ESC G <n> -> style-list none invisible blink invisible reverse invisible+reverse reverse+blink invisible+reverse underline invisible underline+blink invisible underline invisible+reverse underline+blink invisible+reverse then style bits - - - - - - protected
  ESC / <fg%8> <bg%8> <rfg%8> <rbg%8> -> colors
  ESC & -> switch form on then mode protect on
  ESC ' -> switch form off then mode protect off
  ESC ) -> style +protected then mode protect off
  ESC ( -> style -protected then if form then mode protect on
  ESC * -> switch form off then mode protect off then style -protected then fill screen nulls then home
  ESC , -> switch form off then mode protect off then style -protected then fill screen protected then home
  ESC + -> switch form off then mode protect off then style -protected then fill screen spaces then home

terminal pcterm-os2 AXEL AX3000, PCTERM for OS/2 POLYMOD2
  alias polymod2
  extends pcterm
  source AXEL AX3000 Programmer's Guide, 2.4
  ESC G <n> -> vga-style

family qume-119 The QVT-119+
  extends adm adm-edit adm-forms adm-controls adm-pages adm-status axel-ascii-keys
  bits 8
  code-page cp437
  protected-style dim
  key-banks Shift Ctrl Ctrl+Shift
  key-code F1..F12 @ Shift+F1..Shift+F12 ` Up SP Down ! Left " Right #
  key Insert ESC r
  key Shift+Tab ESC I
  glyphs "ABCDEFGHIJKLMNO" "╰╭╮╯└┌┐┘┼│─┤├┬┴"
  ESC J -> reverse-index
  ESC = <row+32> ~ <col-48> -> move
  ESC : <row+32> -> move
  ESC [ <row+32> -> move
  ESC ] <col+32> -> move
  ESC ^ <row:dec+1> R <col:dec+1> C -> move
  ESC * 0 -> mode protect off then style -protected then fill screen nulls then home
  ESC * 1 -> mode protect off then style -protected then fill screen spaces then home
  ESC * 2 -> fill screen nulls then home
  ESC * 3 -> fill screen spaces then home
  ESC G 0..?   -> style bits invisible blink reverse underline then style -dim
  ESC G SP../  -> style bits invisible blink reverse underline then style +dim
  ESC G <byte> -> unknown
  ESC $ -> graphics on
  ESC % -> graphics off
  ESC . 0       -> switch hidden flip then mode cursor on then if hidden then mode cursor off
  ESC . <shape> -> switch hidden off then mode cursor on
  ESC H -> switch still flip then foot scrolls then corner scrolls then if still then foot top then corner top
  ESC n 0   -> mode reverse-video off
  ESC n 1   -> mode reverse-video on
  ESC a 0 0 -> mode reverse-video off
  ESC a 0 4 -> mode reverse-video on
  ESC a <part> <look> -> ignore // the message line's attributes
  ESC n 2 -> mode display off
  ESC n 3 -> mode display on
  ESC n 4 -> columns 80
  ESC n 5 -> columns 132
  ESC n A -> wrap at-once
  ESC n @ -> wrap off
  ESC n 8..? -> ignore // the speed of scrolling, as are the next two
  ESC j -> ignore
  ESC s -> ignore
  ESC n <byte> -> unknown
  ESC w + -> page other
  ESC w - -> page other
  ESC w <page+48> P -> page
  ESC ` -> print-through ^T
  ^R    -> print-through ^T
  ESC @ -> print-copy on
  ESC A -> print-copy off
  ESC P -> print-screen
  ESC N -> print-page to-cursor
  ESC z <way> <key> <text:quoted> -> define-key
  ESC K <way> <key> <text:quoted> -> define-key
  ESC K Z -> forget-keys
  ENQ   -> report <answerback> then unless answerback then reply ACK
  ESC ? -> report <row+32> <col+32> CR
  ESC / -> report <page+48> <row+32> <col+32> CR
  ESC ~ -> report <page+48> <row+32> <col+32> CR
  // Terminfo's is2. Its end has lost an ESC before the X.
  ESC D F -> mode echo off
  ESC C   -> ignore
  ESC G 0 ESC r ESC ( ESC "%EX" -> style none -protected then mode insert off then graphics off

terminal qvt119+ Qume QVT-119+
  alias qvt119 qvt119p
  extends qume-119 adm-forms-cursor
  source AXEL AX3000 Programmer's Guide, 2.7
  terminfo
  fix The guide gives ESC and a backquote both for transparent print and for the cursor's shape. Terminfo has ESC . for the shape.
  unread The guide has no chart of the graphics; they are taken to be TeleVideo's, whose commands they share.

family ibm-3151 The IBM 3151
  extends vt52-like axel-reports
  bits 8
  code-page cp850
  set A ibm-graphics
  key-banks Shift Ctrl+Shift Ctrl
  key F1..F12                       ESC a..l CR
  key Shift+F1..Shift+F12           ESC ! a..l CR
  key Ctrl+Shift+F1..Ctrl+Shift+F12 ESC " a..l CR
  key Ctrl+1..Ctrl+3                ESC ! m..o CR
  key Ctrl+Enter ESC 8 CR
  key Home      ESC H
  key End       ESC 2
  key Shift+Tab ESC 2
  key PageUp    ESC L CR
  key PageDown  ESC I
  key Insert    ESC P SP BS
  key Delete    ESC Q
  ESC ! M  -> reverse-index
  ESC SP M -> index
  ESC M    -> return then index
  ESC [ <row:dec+1> ; <col:dec+1> H -> switch buffered off then move
  ESC Y <row+32> <col+32>           -> switch buffered off then move
  ESC X <row+32> <col+32> -> save-cursor then switch buffered on then move
  ESC Z    -> save-cursor
  ESC SP Z -> ignore then if buffered then restore-cursor then switch buffered off
  ESC 0    -> set-tab
  ESC 1    -> clear-tab
  ESC SP 1 -> clear-tabs
  ESC 2    -> back-tab
  ESC L    -> clear
  ESC K    -> clear
  ESC ! L  -> clear
  ESC I -> erase right
  ESC N -> insert-line then return
  ESC O -> delete-line then return
  ESC P <text:text1> -> insert-char then write
  ESC Q -> delete-char
  ESC 4 SP..? a -> style +bits reverse underline blink bold invisible
  ESC 4 SP..? b -> style &bits reverse underline blink bold invisible
  ESC 4 SP b    -> style -invisible
  ESC 4 <n%32>  -> style bits reverse underline blink bold invisible
  ESC < <n> -> primary-set
  ESC > <n> -> secondary-set
  SO -> shift on
  SI -> shift off
  ESC SP S -> reset
  ESC : -> mode keyboard off
  ESC ; -> mode keyboard on
  ESC SP r ! ! SP 8 " P -> size 24 80
  ESC SP r ! ! SP 9 " P -> size 25 80
  ESC SP r ! ! SP 8 $ D -> size 24 132
  ESC SP r ! ! SP 9 $ D -> size 25 132
  ESC ) :..; -> ignore // what the Print key does
  ESC SP t -> forget-keys
  ^P ^R    -> print-through ^P ^T
  ESC W    -> print-screen
  ESC SP W -> print-screen
  ESC [ < <port:dec> F -> ignore
  ESC 5    -> report ESC Y <row+32> <col+32> CR
  ESC 6    -> reply ESC 6 SP D CR
  ESC SP 6 -> reply ESC SP 6 T CR
  ESC " 6  -> reply ESC " "6)(!&D" CR
  ESC ! 6  -> report ESC ! 6 <answerback> ESC 6 CR
  ESC SP.." <byte> -> unknown

family ibm-3151-buffered The cursor's place outlasts any number of buffer addresses
  ESC X <row+32> <col+32> -> if buffered then move

terminal ibm3151 IBM 3151
  extends ibm-3151 ibm-3151-buffered
  source AXEL AX3000 Programmer's Guide, 2.9
  terminfo
  fix Printing starts at DLE DC2 and stops at DLE DC4, as terminfo has it; the guide has the two swapped.
  note Insert sends ESC P SP BS, as terminfo expects, not the guide's ESC P.
