package main

import (
	"os"
	"testing"
)

func TestThePageIsCurrent(t *testing.T) {
	want, err := page()
	if err != nil {
		t.Fatal(err)
	}
	got, err := os.ReadFile("../../../docs/reference/terminals.md")
	if err != nil || string(got) != want {
		t.Errorf(`docs/reference/terminals.md is stale (%v); run "go generate ./terminal"`, err)
	}
}
