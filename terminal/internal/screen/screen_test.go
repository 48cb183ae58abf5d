package screen

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func write(s *Screen, text string) *Screen {
	for _, r := range text {
		s.Put(r)
	}
	return s
}

func withModes(m Modes) *Screen {
	s := New(3, 3)
	s.Modes = m
	return s
}

func expect(t *testing.T, s *Screen, want string, cursor Pos) {
	t.Helper()
	var rows []string
	for row := range s.Rows() {
		rows = append(rows, s.Text(row))
	}
	if got := strings.Join(rows, "|"); got != want || s.Cursor() != cursor {
		t.Errorf("got %q with the cursor at %v, want %q and %v", got, s.Cursor(), want, cursor)
	}
}

func TestTheLastCell(t *testing.T) {
	const nine = "abcdefghi"
	expect(t, write(withModes(Modes{}), nine), "abi||", Pos{0, 2})
	expect(t, write(withModes(Modes{Wrap: WrapDeferred}), nine), "abc|def|ghi", Pos{2, 2})
	expect(t, write(withModes(Modes{Wrap: WrapAtOnce}), nine), "def|ghi|", Pos{2, 0})
	expect(t, write(withModes(Modes{Wrap: WrapAtOnce, Corner: GoesToTop}), nine+"j"), "jbc|def|ghi", Pos{0, 1})
	expect(t, write(withModes(Modes{Wrap: WrapAtOnce, Corner: Stays}), nine+"j"), "abc|def|ghj", Pos{2, 2})
}

func TestProtectMode(t *testing.T) {
	s := withModes(Modes{Wrap: WrapAtOnce})
	write(s, "ab").Pen.Attr = Protected
	write(s, "PQ").Pen.Attr = 0
	s.Protect = true
	s.MoveTo(0, 0)
	s.DeleteChars(1)
	expect(t, s, "b P|Q|", Pos{0, 0})
	expect(t, write(s, "12345678"), "82P|Q34|567", Pos{0, 1})
	s.EraseUnprotected(All)
	expect(t, s, "  P|Q|", Pos{0, 1})

	s.Fill(Pos{}, Pos{2, 2}, Cell{'P', Pen{Attr: Protected}})
	expect(t, write(s, "x"), "PPP|PPP|PPP", Pos{0, 1})
}

func TestLockedLinesStay(t *testing.T) {
	s := write(withModes(Modes{Wrap: WrapDeferred}), "aaabbbccc")
	s.MoveTo(1, 0)
	s.LockLine()
	s.ScrollUp(1)
	expect(t, s, "ccc|bbb|", Pos{1, 0})
}

func TestPagesKeepTheirText(t *testing.T) {
	s := write(New(3, 3), "a")
	s.ShowPage(1)
	write(s, "b").Resize(2, 5)
	expect(t, s, " b|", Pos{0, 2})
	s.ShowPage(0)
	expect(t, s, "a|", Pos{0, 2})
}

func attrs(s *Screen, row int) (list []Attr) {
	for _, c := range s.Shown(nil, row) {
		list = append(list, c.Attr)
	}
	return list
}

func TestAttributeCells(t *testing.T) {
	s := write(New(3, 3), "a")
	s.PutField(Reverse)
	s.MoveTo(1, 1)
	s.PutField(0)
	for reach, want := range map[Reach][]Attr{ToEndOfLine: {0, 0, Reverse, 0, 0, 0}, ToEndOfScreen: {0, 0, Reverse, Reverse, 0, 0}} {
		if s.Reach = reach; !slices.Equal(append(attrs(s, 0), attrs(s, 1)...), want) {
			t.Errorf("reach %d: got %v %v, want %v", reach, attrs(s, 0), attrs(s, 1), want)
		}
	}
}

func TestAMarkOutlastsWriting(t *testing.T) {
	s := write(New(3, 3), "a")
	s.Mark(Underline)
	if got := attrs(write(s, "b"), 0); !slices.Equal(got, []Attr{0, Underline, Underline}) {
		t.Errorf("got %v", got)
	}
	if s.Erase(WholeLine); slices.Max(attrs(s, 0)) != 0 {
		t.Errorf("after erasing: %v", attrs(s, 0))
	}
}

func TestVGAOrder(t *testing.T) {
	for vga, ansi := range map[int]int{1: 4, 2: 2, 3: 6, 4: 1, 6: 3, 9: 12} {
		if VGA(vga) != ANSI(ansi) {
			t.Errorf("VGA %d is not ANSI %d", vga, ansi)
		}
	}
}

// Whatever numbers a dialect passes on, the cursor stays on the screen, and
// the fast ways to write do what Put does.
func TestAnyOperations(t *testing.T) {
	var half Half
	for i := range half {
		half[i] = rune(i)
	}
	operations := []func(*Screen, int){
		(*Screen).Up, (*Screen).Down, (*Screen).Left, (*Screen).Right, (*Screen).Tab, (*Screen).BackTab,
		(*Screen).MoveToRow, (*Screen).MoveToCol, (*Screen).EraseChars, (*Screen).InsertChars, (*Screen).DeleteChars,
		(*Screen).ScrollUp, (*Screen).ScrollDown, (*Screen).ShowPage, (*Screen).SetTabsEvery,
		func(s *Screen, n int) { s.InsertLines(n) },
		func(s *Screen, n int) { s.DeleteLines(n) },
		func(s *Screen, n int) { s.SetMargins(1, n) },
		func(s *Screen, n int) { s.Resize(n%7, n%9) },
		func(s *Screen, n int) { s.SetLineSize(Size(n & 3)) },
		func(s *Screen, n int) { s.Fill(Pos{n, n}, Pos{2, n}, Cell{'P', Pen{Attr: Protected}}) },
		func(s *Screen, n int) { s.Erase(Extent(n&7) % 6) },
		func(s *Screen, _ int) { s.LockLine(); s.Back() },
		func(s *Screen, _ int) { s.Mark(Bold); s.Forward() },
		func(s *Screen, n int) {
			s.Wrap, s.Corner = Wrap(uint(n)%3), Edge(uint(n)/3%3)
			s.Insert, s.Protect, s.Origin = n&4 != 0, n&8 != 0, n&16 != 0
		},
	}
	rapid.Check(t, func(t *rapid.T) {
		fast, slow := New(5, 8), New(5, 8)
		for range 40 {
			n := rapid.OneOf(rapid.IntRange(-2, 32), rapid.SampledFrom([]int{math.MinInt, math.MaxInt})).Draw(t, "n")
			operate := operations[rapid.IntRange(0, len(operations)-1).Draw(t, "operation")]
			operate(fast, n)
			operate(slow, n)
			text := "abcdefghijklmnop"[:n&15]
			fast.PutText([]byte(text), &half, &half)
			write(slow, text)
			if at := fast.Cursor(); at.Row >= fast.Rows() || at.Col >= len(fast.Line(at.Row)) || !reflect.DeepEqual(fast, slow) {
				t.Fatalf("the cursor is at %v, or PutText and Put differ", at)
			}
		}
	})
}

func TestAHugeRepeatEndsWhereItWould(t *testing.T) {
	for n := range 60 {
		short, long := withModes(Modes{Wrap: WrapDeferred}), withModes(Modes{Wrap: WrapDeferred})
		short.Repeat('x', n)
		if !reflect.DeepEqual(short, write(long, strings.Repeat("x", n))) {
			t.Errorf("%d times differs", n)
		}
	}
}
