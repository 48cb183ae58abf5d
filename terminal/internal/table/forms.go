package table

import (
	"github.com/fanfold-printer/fanfold/terminal/internal/screen"
)

// A form is a screen with protected labels, and unprotected fields between
// them. In protect mode the cursor keeps to the fields, and only they are erased.

func formActions() map[string]compiler {
	return map[string]compiler{
		"fill":            fill(true),
		"fill-all":        fill(false),
		"box":             box,
		"insert-column":   onScreen(func(s *screen.Screen) { inEachRow(s, s.InsertChars) }),
		"delete-column":   onScreen(func(s *screen.Screen) { inEachRow(s, s.DeleteChars) }),
		"next-field":      onScreen(nextField),
		"previous-field":  onScreen(previousField),
		"back-in-field":   onScreen(func(s *screen.Screen) { seek(s, -1, isUnprotected) }),
		"protected-style": protectedStyle,
	}
}

// An area gives the cells that a fill means, a run at a time.
type area func(m *machine, each func([]screen.Cell))

func (c *call) area() area {
	span := func(e screen.Extent) area {
		return func(m *machine, each func([]screen.Cell)) {
			from, to := m.Screen.Span(e)
			m.Screen.Each(from, to, each)
		}
	}
	column := func(fromCursor bool) area {
		return func(m *machine, each func([]screen.Cell)) {
			top := m.Screen.Cursor()
			if !fromCursor {
				top.Row = 0
			}
			eachInRectangle(m.Screen, top, screen.Pos{Row: m.Screen.Rows() - 1, Col: top.Col}, each)
		}
	}
	if c.accept("rectangle") {
		c.need("row", "col")
		return func(m *machine, each func([]screen.Cell)) {
			from, to := m.corners()
			eachInRectangle(m.Screen, from, to, each)
		}
	}
	return choose(c, map[string]area{
		"screen": wholeScreen, "below": span(screen.Below), "right": span(screen.LineRight),
		"column": column(false), "column-below": column(true), "rectangle": nil,
	})
}

// wholeScreen also makes every line single-width, unless it holds a form.
func wholeScreen(m *machine, each func([]screen.Cell)) {
	s := m.Screen
	if !s.Protect {
		s.Erase(screen.All)
	}
	from, to := s.Span(screen.All)
	s.Each(from, to, each)
}

// corners returns the top left and bottom right of the rectangle between the
// cursor and the sequence's address.
func (m *machine) corners() (from, to screen.Pos) {
	at := m.Screen.Cursor()
	row := max(min(m.args.Number("row", 0), m.Screen.Rows()-1), 0)
	col := max(min(m.args.Number("col", 0), m.Screen.Cols()-1), 0)
	return screen.Pos{Row: min(at.Row, row), Col: min(at.Col, col)}, screen.Pos{Row: max(at.Row, row), Col: max(at.Col, col)}
}

func eachInRectangle(s *screen.Screen, from, to screen.Pos, each func([]screen.Cell)) {
	for row := from.Row; row <= to.Row; row++ {
		s.Each(screen.Pos{Row: row, Col: from.Col}, screen.Pos{Row: row, Col: to.Col}, each)
	}
}

// filling reads what a fill writes.
func (c *call) filling() func(*machine) screen.Cell {
	cell := func(r rune, a screen.Attr) func(*machine) screen.Cell {
		return func(m *machine) screen.Cell {
			blank := m.Screen.Blank
			blank.Rune, blank.Attr = r, m.withProtectedAttrs(a)
			return blank
		}
	}
	if c.accept("character") {
		c.need("n")
		return func(m *machine) screen.Cell { return cell(m.character(byte(m.args.Number("n", 0))), 0)(m) }
	}
	return choose(c, map[string]func(*machine) screen.Cell{
		"nulls": cell(0, 0), "spaces": cell(' ', 0), "protected": cell(' ', screen.Protected), "character": nil,
	})
}

func fill(keepProtected bool) compiler {
	return func(c *call) action {
		where, what := c.area(), c.filling()
		return func(m *machine) {
			with, skipProtected := what(m), keepProtected && m.Screen.Protect
			where(m, func(cells []screen.Cell) {
				for i := range cells {
					if !skipProtected || cells[i].Attr&screen.Protected == 0 {
						cells[i] = with
					}
				}
			})
			m.Screen.Right(0) // a wrap is no longer due
		}
	}
}

func box(c *call) action {
	c.need("row", "col")
	return func(m *machine) {
		from, to := m.corners()
		pen := m.Screen.Pen
		pen.Attr = m.withProtectedAttrs(pen.Attr)
		draw := func(top, left, bottom, right int, r rune) {
			eachInRectangle(m.Screen, screen.Pos{Row: top, Col: left}, screen.Pos{Row: bottom, Col: right}, func(cells []screen.Cell) {
				for i := range cells {
					cells[i] = screen.Cell{Rune: r, Pen: pen}
				}
			})
		}
		for _, col := range [...]int{from.Col, to.Col} {
			draw(from.Row, col, to.Row, col, '│')
		}
		if from.Col == to.Col {
			return
		}
		for i, row := range [...]int{from.Row, to.Row} {
			draw(row, from.Col, row, to.Col, '─')
			if from.Row != to.Row {
				draw(row, from.Col, row, from.Col, []rune("┌└")[i])
				draw(row, to.Col, row, to.Col, []rune("┐┘")[i])
			}
		}
	}
}

// inEachRow edits one cell of the cursor's column, in every row that has it.
func inEachRow(s *screen.Screen, edit func(n int)) {
	at := s.Cursor()
	for row := range s.Rows() {
		if s.MoveTo(row, at.Col); s.Cursor().Col == at.Col {
			edit(1)
		}
	}
	s.Restore(at, false)
}

// isUnprotected reports whether a place, counted in reading order and round the
// screen, is an unprotected cell.
func isUnprotected(s *screen.Screen, place int) bool {
	at := position(s, place)
	cells := s.Line(at.Row)
	return at.Col < len(cells) && cells[at.Col].Attr&screen.Protected == 0
}

func position(s *screen.Screen, place int) screen.Pos {
	area := s.Rows() * s.Cols()
	place = (place%area + area) % area
	return screen.Pos{Row: place / s.Cols(), Col: place % s.Cols()}
}

func startsField(s *screen.Screen, place int) bool {
	return isUnprotected(s, place) && !isUnprotected(s, place-1)
}

// seek moves to the nearest wanted place in a direction, if there is one.
func seek(s *screen.Screen, direction int, wanted func(*screen.Screen, int) bool) {
	start := s.Cursor().Row*s.Cols() + s.Cursor().Col
	for i := 1; i <= s.Rows()*s.Cols(); i++ {
		if place := start + i*direction; wanted(s, place) {
			s.Restore(position(s, place), false)
			return
		}
	}
}

func nextField(s *screen.Screen)     { seek(s, 1, startsField) }
func previousField(s *screen.Screen) { seek(s, -1, startsField) }

func protectedStyle(c *call) action {
	ch := c.attrChange()
	return func(m *machine) { m.protectedAttrs = ch.apply(m, m.protectedAttrs) }
}

// withProtectedAttrs adds the extra attributes of protected text, if a is protected.
func (m *machine) withProtectedAttrs(a screen.Attr) screen.Attr {
	if a&screen.Protected != 0 {
		return a | m.protectedAttrs
	}
	return a
}
