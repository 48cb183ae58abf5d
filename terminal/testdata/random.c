/* random SEED ROUNDS FILE draws at random with curses, for the terminal in TERM.
 *
 * What curses sends goes to FILE. After each refresh, standard output gets
 * what curses believes: a line "offset row col" for FILE's length and the
 * cursor, then a line for each row, with four bytes for each cell:
 * its character, "a" if that is for line drawing, its attribute, and "0" plus
 * its colour pair, which is the foreground plus eight times the background.
 */
#include <curses.h>
#include <stdlib.h>
#include <term.h>
#include <unistd.h>

static unsigned long long state;

/* ncurses drops the attributes of an entry with xmc, and then xmc itself. */
static bool has_cookies;

/* The same numbers from every C library. */
static int below(int n) {
    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    return (int)((state >> 33) % (unsigned)n);
}

static const struct { chtype attr; char letter; const char *cap; int ncv; } looks[] = {
    {A_BOLD, 'b', "bold", 32}, {A_DIM, 'd', "dim", 16}, {A_UNDERLINE, 'u', "smul", 2},
    {A_BLINK, 'k', "blink", 8}, {A_REVERSE, 'r', "rev", 4},
};
enum { LOOKS = sizeof looks / sizeof *looks };

/* One attribute at a time, since many terminals can't add them up. */
static chtype pen(void) {
    if (below(3) || has_cookies || ceol_standout_glitch) return A_NORMAL;
    if (has_colors() && below(2)) return COLOR_PAIR(1 + below(63));
    int i = below(LOOKS);
    /* Curses never sends one that the entry says can't go with colour. */
    if (has_colors() && no_color_video > 0 && no_color_video & looks[i].ncv) return A_NORMAL;
    return tigetstr(looks[i].cap) ? looks[i].attr : A_NORMAL;
}

/* An entry may list boxes as letters, and give no way to shift to them. */
static bool can_draw(char box) {
    for (const char *pair = acs_chars; pair && pair[0] && pair[1]; pair += 2)
        if (pair[0] == box) return !has_cookies && (enter_alt_charset_mode || pair[1] != box);
    return false;
}

static chtype glyph(void) {
    char box = "jklmnqtuvwx"[below(11)];
    if (below(12) == 0 && can_draw(box)) return NCURSES_ACS(box);
    /* A Hazeltine can't show a tilde, which is its escape. */
    return below(6) ? (chtype)('!' + below(tilde_glitch ? 93 : 94)) : ' ';
}

/* Curses deletes and erases characters only among enough others to be worth it. */
static void fill(void) {
    erase();
    for (int row = 0; row < LINES; row++) {
        move(row, 0);
        for (int n = COLS - below(COLS / 3); n > 0; n--) addch(glyph());
    }
}

static void draw(void) {
    int top = below(LINES), n = 1 + below(6);
    chtype c = glyph();
    attrset(pen());
    move(below(LINES), below(5) ? below(COLS) : COLS - 1 - below(4));
    switch (below(20)) {
    case 0: case 11: attrset(A_NORMAL); while (n--) insch(glyph()); break;
    case 1: while (n--) delch(); break;
    case 2: insdelln(n); break;
    case 3: insdelln(-n); break;
    case 4: clrtoeol(); break;
    case 5: if (below(4) == 0) clrtobot(); break;
    case 6: if (below(12) == 0) clear(); break;
    case 7: hline(below(2) ? c : ' ', below(COLS)); break;
    case 12: attrset(A_NORMAL); hline(' ', 10 + below(30)); break;
    case 8: vline(c, below(LINES)); break;
    case 9: case 10:
        setscrreg(below(2) ? top / 2 : 0, below(2) ? LINES - 1 - below(LINES / 3 + 1) : LINES - 1);
        scrollok(stdscr, TRUE);
        scrl(below(2) ? n : -n);
        scrollok(stdscr, FALSE);
        setscrreg(0, LINES - 1);
        break;
    default:
        for (n = below(below(4) ? 20 : 2 * COLS); n > 0; n--) addch(glyph());
    }
}

/* Where curses has no way to write the last cell without scrolling, it skips
 * it and believes that it has not. */
static bool corner_is_safe(void) {
    return !auto_right_margin || (enter_am_mode && exit_am_mode) ||
           (enter_insert_mode && exit_insert_mode) || insert_character || parm_ich;
}

static FILE *out;
static int send(int c) { return fputc(c, out); }

/* Nor can it blank that cell when a scroll has brought a character there. */
static void blank_corner(void) {
    int row, col;
    getyx(curscr, row, col);
    tputs(tiparm(cursor_address, LINES - 1, COLS - 1), 1, send);
    tputs(clr_eol, 1, send);
    tputs(tiparm(cursor_address, row, col), 1, send);
}

static void report(void) {
    int row, col;
    fflush(out);
    getyx(curscr, row, col);
    printf("%ld %d %d\n", (long)lseek(fileno(out), 0, SEEK_CUR), row, col);
    for (int y = 0; y < LINES; y++) {
        for (int x = 0; x < COLS; x++) {
            chtype c = mvwinch(curscr, y, x);
            char look = '-';
            for (int i = 0; i < LOOKS; i++)
                if (c & looks[i].attr) look = looks[i].letter;
            printf("%c%c%c%c", (int)(c & A_CHARTEXT), c & A_ALTCHARSET ? 'a' : '-', look, '0' + (int)PAIR_NUMBER(c));
        }
        putchar('\n');
    }
    wmove(curscr, row, col);
}

int main(int argc, char **argv) {
    out = argc == 4 ? fopen(argv[3], "w") : NULL;
    has_cookies = setupterm(NULL, STDERR_FILENO, NULL) == OK && magic_cookie_glitch >= 0;
    if (!out || !newterm(NULL, out, stdin)) {
        fputs("usage: TERM=NAME random SEED ROUNDS FILE\n", stderr);
        return 2;
    }
    state = strtoull(argv[1], NULL, 10);
    typeahead(-1);
    idlok(stdscr, TRUE);
    if (!corner_is_safe() && !clr_eol) insert_line = NULL; /* see blank_corner */
    /* With these, curses blanks the wrong rows of its own copy after a scroll. */
    memory_above = memory_below = FALSE;
    if (has_colors()) {
        start_color();
        for (short pair = 1; pair < 64; pair++) init_pair(pair, pair % 8, pair / 8);
    }
    for (int round = atoi(argv[2]); round > 0; round--) {
        if (round % 20 == 0) fill();
        for (int n = 1 + below(below(3) ? 3 : 40); n > 0; n--) draw();
        attrset(A_NORMAL);
        if (!corner_is_safe()) {
            move(LINES - 1, COLS - 1);
            clrtoeol();
        }
        move(below(LINES), below(COLS));
        refresh();
        if (!corner_is_safe() && clr_eol) blank_corner();
        report();
    }
    fflush(stdout);
    _exit(0); /* without endwin, which would change the screen */
}
