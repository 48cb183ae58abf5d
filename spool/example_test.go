package spool_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/fanfold-printer/fanfold/spool"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

// This runs a printer on a TCP port, hands it a job directly, and waits for the PDF.
func Example() {
	data, err := os.MkdirTemp("", "fanfold")
	if err != nil {
		log.Fatal(err)
	}
	service, err := spool.New(spool.Config{Data: data, Printers: []spool.PrinterConfig{
		{Name: "office", Listen: []string{"127.0.0.1:0"}, JobName: `INVOICE \d+`},
	}})
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(data)
	events, cancel := service.Subscribe()
	defer cancel()
	ctx, stop := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- service.Run(ctx) }()

	_, err = service.Printer("office").Submit(archive.Source{Input: archive.Web}, strings.NewReader("INVOICE 1234\r\n"))
	for err == nil {
		if event := <-events; event.Kind == spool.JobFiled {
			fmt.Println(event.Job.Name, event.Job.Status, event.Job.Pages)
			break
		}
	}
	stop()
	fmt.Println(err, <-done)
	// Output:
	// INVOICE 1234 printed 1
	// <nil> <nil>
}

func ExampleOpenPort() {
	data, err := os.MkdirTemp("", "fanfold")
	if err != nil {
		log.Fatal(err)
	}
	port, err := spool.OpenPort(spool.PortConfig{Data: data, Filed: func(job *archive.Record, _ archive.Paths) {
		fmt.Println("filed", job.Pages, "pages")
	}})
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(data)
	fmt.Fprint(port, "page one\fpage two")
	fmt.Println(port.Close())
	// Output:
	// filed 2 pages
	// <nil>
}
