package la50_test

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"strings"
	"time"

	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/paper"
)

func Example() {
	var sheets paper.Stack
	printer := la50.New(&sheets, la50.Config{})
	fmt.Fprint(printer, "\x1b[1mINVOICE\x1b[m\r\n\x1b[4wsmall print\f")
	if err := printer.Close(); err != nil {
		log.Fatal(err)
	}
	for _, run := range sheets[0].Runs {
		fmt.Printf("%q, %v, %.1f an inch\n", run.Text, run.Style, 1/run.Pitch.Inches())
	}
	// Output:
	// "INVOICE", bold, 10.0 an inch
	// "small print", plain, 16.5 an inch
}

func ExampleDetect() {
	const stream = "Gr\x81\xe1e aus K\x94ln\r\n" // from a PC
	detection, err := la50.Detect(strings.NewReader(stream), la50.Config{}, la50.State{})
	if err != nil {
		log.Fatal(err)
	}
	var sheets paper.Stack
	printer := la50.New(&sheets, detection.Config)
	if _, err := io.Copy(printer, strings.NewReader(stream)); err != nil {
		log.Fatal(err)
	}
	if err := printer.Close(); err != nil {
		log.Fatal(err)
	}
	fmt.Println(detection.Config.Encoding, sheets[0].Runs[0].Text)
	// Output: cp437 Grüße aus Köln
}

func ExampleLine() {
	var host bytes.Buffer
	line := la50.NewLine(la50.New(nil, la50.Config{}), la50.LineConfig{Host: &host, XONXOFF: true})
	line.SetFault(la50.PaperEmpty, true, time.Now())
	line.Receive([]byte("\x1b[n"), time.Now())
	fmt.Printf("%q\n", &host)
	// Output: "\x11\x13\x1b[3n\x1b[?27n"
}
