terminal go100 GraphOn GO-100
  extends x364
  sheet 153
  fix Items 24 and 25: the characters lack the digit that the hex has.

terminal go140 GraphOn GO-140
  extends x364 ansi-padded
  sheet 155
  terminfo
  fix Items 24 to 28 have slipped up a row; they are the ANSI ones.
  wrap off
  key Home ESC [ H
