package convert_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/fanfold-printer/fanfold/convert"
)

func ExampleStream() {
	// A report from a DOS program, in code page 437.
	report := strings.NewReader("Gr\x81\xe1e aus M\x81nchen\r\n")

	outcome, err := convert.Stream(context.Background(), os.Stdout, report, convert.Text, convert.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(outcome.Pages, "page, in", outcome.Findings[0].Value)
	// Output:
	// Grüße aus München
	// 1 page, in cp437
}
