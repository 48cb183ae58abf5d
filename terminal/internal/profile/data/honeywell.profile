family honeywell-vip Honeywell's VIP 7200 and 7300 series
  extends teletype escape-arrows
  key F1 ESC 0
  key F2 ESC 2
  key F3 ESC 6
  key F4 ESC 8
  key F5 ESC :
  key F6 ESC <
  key F7 ESC >
  key Shift+F1 ESC 1
  key Shift+F2 ESC 5
  key Shift+F3 ESC 7
  key Shift+F4 ESC 9
  key Shift+F5 ESC ;
  key Shift+F6 ESC =
  key Shift+F7 ESC ?
  ESC f <row+32> <col+32> -> move
  ESC H -> home
  ESC ` -> clear
  ESC J -> erase below
  ESC K -> erase right

terminal vip7201 Honeywell VIP 7201
  extends honeywell-vip
  sheet 161
  fix Item 42: F3 and F4 are lost; they are taken from the VIP 7301, whose other keys are the same.
  note Set-up chooses the one attribute; this profile shows reverse video.
  ESC 4 -> style reverse
  ESC 3 -> style none

terminal vip7301 Honeywell VIP 7301
  extends honeywell-vip
  sheet 163
  fix Item 26: the characters lack the underscore that the hex has.
  unread Item 27, high intensity: its last byte is lost in both characters and hex.
  key F8  ESC P
  key F9  ESC R
  key F10 ESC T
  key F11 ESC \
  key F12 ESC ^
  key Shift+F8  ESC Q
  key Shift+F9  ESC S
  key Shift+F10 ESC V
  key Shift+F11 ESC ]
  key Shift+F12 ESC _
  ESC s B -> style +blink
  ESC s I -> style +reverse
  ESC s _ -> style +underline
  ESC s L -> style +dim
  ESC s R -> style none
  ESC s <byte> -> unknown
