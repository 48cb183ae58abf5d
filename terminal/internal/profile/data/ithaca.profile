terminal graphos1 Ithaca Intersystems Graphos I
  extends x364
  sheet 181
  size 30 80

terminal graphos2 Ithaca Intersystems Graphos II
  extends x364
  sheet 183
  size 30 80

terminal graphos-30 Ithaca Intersystems Graphos III
  alias graphos3
  extends x364 wraps-at-once
  sheet 185
  terminfo
  size 30 80
  key Home ESC [ H
  ESC z <text> z -> ignore // windows and the cursor's shape

terminal graphos Ithaca Intersystems Graphos III, 24 rows
  extends graphos-30
  sheet 185
  terminfo
  size 24 80
