package sniff

import (
	"strings"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/internal/charset"
)

// commonest are some of the most frequent characters of the language that each
// East Asian code is for. They make up a third or more of most texts.
var commonest = map[string]string{
	"shift-jis": commonestJapanese, "euc-jp": commonestJapanese,
	"gbk": "的一是不了在有和人这中大为上个国我以要他时来用们生到作地于出就分对成会可主发年动同工也能下过子说产种面而方后多定行学法所" +
		"名文件数字无使目录未指日月号表计金额单价品量总合户客编码信息选项错误输入设置，。：、（）",
	"big5": "的一是不了在有和人這中大為上個國我以要他時來用們生到作地於出就分對成會可主發年動同工也能下過子說產種面而方後多定行學法所" +
		"名文件數字無使目錄未指日月號表計金額單價品量總合戶客編碼檔案選項錯誤輸入設置，。：、（）",
	"euc-kr": "이다는의에가을를하지고한로기서리사은도니습으시수자대일인그어나정있아것부해들적라만보주전제상없할합용파스트성입계금액명번호",
}

const commonestJapanese = "のにはをたがでてとしれさいかなますりるうんこもせあくきっらー、。ンスイトルクリラ日月年人大本名金合計数円品番号"

// DoubleByte returns the East Asian code that the stream is in, or "". It is not
// sure of one in which the few characters are only rare ones.
func (s *Survey) DoubleByte() (name string, sure bool) {
	best := 0.0
	for _, candidate := range charset.DoubleByteNames() {
		code := charset.NewDoubleByte(candidate)
		var all, bad, usual, common int
		for text := s.excerpt; len(text) > 0; {
			r, size := rune(text[0]), 1
			if r >= 0x80 {
				if r, size = code.Decode(text); size == 0 {
					break
				}
				switch all++; {
				case r == utf8.RuneError:
					bad++
				case strings.ContainsRune(commonest[candidate], r):
					common++
					fallthrough
				case isUsual(candidate, text[:size]):
					usual++
				}
			}
			text = text[size:]
		}
		score := float64(usual+3*common) / float64(max(all, 1))
		if 50*bad > all || all < 2 || 10*usual < 7*all || score <= best {
			continue
		}
		best, name, sure = score, candidate, common >= 2 && 8*common >= all
	}
	return name, sure
}

// isUsual reports whether a character is in the part of its code that everyday text keeps to.
func isUsual(code string, char []byte) bool {
	first, last := char[0], char[len(char)-1]
	switch code {
	case "shift-jis":
		return len(char) == 2 && first <= 0x98
	case "big5":
		return first >= 0xA1 && first <= 0xC6
	case "euc-kr":
		return last >= 0xA1 && (first >= 0xA1 && first <= 0xA6 || first >= 0xB0 && first <= 0xC8)
	case "euc-jp":
		return last >= 0xA1 && (first >= 0xA1 && first <= 0xA8 || first >= 0xB0 && first <= 0xCF)
	}
	return last >= 0xA1 && (first >= 0xA1 && first <= 0xA3 || first == 0xA9 || first >= 0xB0 && first <= 0xD7)
}
