package main

import (
	"bytes"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/fanfold-printer/fanfold/cmd/fanfold/internal/config"
	"github.com/fanfold-printer/fanfold/cmd/fanfold/internal/web"
	"github.com/fanfold-printer/fanfold/spool"
)

// resolvedConsole reads a command line as serve does, and opens the service.
func resolvedConsole(t *testing.T, defaultAddress string, args ...string) (*consoleFlags, *spool.Service) {
	t.Helper()
	cmd := new(cobra.Command)
	flags, console := config.AddFlags(cmd.Flags()), addConsoleFlags(cmd)
	console.config.Address = defaultAddress
	if err := cmd.ParseFlags(append(args, "--data", t.TempDir(), "--listen", "127.0.0.1:0")); err != nil {
		t.Fatal(err)
	}
	c, err := flags.Resolve()
	if err == nil {
		err = console.resolve()
	}
	if err != nil {
		t.Fatal(err)
	}
	service, err := spool.New(c)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { service.Close() })
	return console, service
}

func TestOnlyAChosenConsolePortMustBeFree(t *testing.T) {
	busy, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer busy.Close()
	for _, args := range [][]string{nil, {"--web", busy.Addr().String()}} {
		var log bytes.Buffer
		console, service := resolvedConsole(t, busy.Addr().String(), args...)
		_, err := console.start(t.Context(), service, newLog(&log, false))
		if selectedModel := args != nil; (err != nil) != selectedModel || strings.Contains(log.String(), "printing goes on") == selectedModel {
			t.Errorf("%q: %v; logged %q", args, err, &log)
		}
	}
}

func TestWhereTheConsolesPasswordComesFrom(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"secret": "\uFEFFin the file\r\n", "key.toml": "[web]\npassword = 'in the key'", "file.toml": "[web]\npassword-file = 'secret'",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct{ config, environment, want string }{
		{"key.toml", "", "in the key"}, {"key.toml", "in the air", "in the air"}, {"file.toml", "in the air", "in the file"},
	} {
		t.Setenv(web.PasswordVariable, c.environment)
		var log bytes.Buffer
		console, service := resolvedConsole(t, "127.0.0.1:0", "--config", filepath.Join(dir, c.config))
		stop, err := console.start(t.Context(), service, newLog(&log, false))
		if err != nil {
			t.Fatal(err)
		}
		address := regexp.MustCompile(`http://\S+`).FindString(log.String())
		for password, want := range map[string]int{c.want: http.StatusOK, "other": http.StatusUnauthorized} {
			request, _ := http.NewRequest(http.MethodGet, address+"metrics", nil)
			request.SetBasicAuth("", password)
			response, err := http.DefaultClient.Do(request)
			if err != nil {
				t.Fatal(err)
			}
			if response.Body.Close(); response.StatusCode != want {
				t.Errorf("%+v: %q got %s", c, password, response.Status)
			}
		}
		if stop(); os.Getenv(web.PasswordVariable) != "" || strings.Contains(log.String(), c.want) {
			t.Errorf("%+v: the password is in the environment or the log", c)
		}
	}
}
