version: "2"

run:
  build-tags: [interop]

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - exhaustive
    - gocritic
    - gocyclo
    - intrange
    - misspell
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    exhaustive:
      default-signifies-exhaustive: true
    gocyclo:
      min-complexity: 25
    nolintlint:
      require-explanation: true
      require-specific: true
    # Imports run one way; docs/reference/architecture.md has the picture.
    depguard:
      rules:
        paper:
          files: ["${base-path}/paper/**", "!$test"]
          allow: [$gostd]
        fonts:
          files: ["${base-path}/fonts/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/fanfold-printer/fanfold/fonts
            - github.com/fanfold-printer/fanfold/internal/truetype
          deny:
            - {pkg: github.com/fanfold-printer/fanfold, desc: fonts imports nothing of ours}
        la50:
          files: ["${base-path}/la50/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/fanfold-printer/fanfold/la50
            - github.com/fanfold-printer/fanfold/paper
            - github.com/fanfold-printer/fanfold/internal/ansi
            - github.com/fanfold-printer/fanfold/internal/charset
          deny:
            - {pkg: github.com/fanfold-printer/fanfold, desc: "the printer knows only paper, ansi and charset"}
            - {pkg: os, desc: the printer does no I/O}
            - {pkg: net, desc: the printer does no I/O}
        terminal:
          files: ["${base-path}/terminal/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/fanfold-printer/fanfold/terminal
            - github.com/fanfold-printer/fanfold/internal/ansi
            - github.com/fanfold-printer/fanfold/internal/charset
          deny:
            - {pkg: github.com/fanfold-printer/fanfold, desc: the terminal knows only ansi and charset}
            - {pkg: net, desc: the terminal does no I/O}
        render:
          files: ["${base-path}/render/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/fanfold-printer/fanfold/render
            - github.com/fanfold-printer/fanfold/paper
            - github.com/fanfold-printer/fanfold/fonts
            - github.com/fanfold-printer/fanfold/internal/truetype
          deny:
            - {pkg: github.com/fanfold-printer/fanfold, desc: a renderer knows only paper and fonts}
        back-end:
          files: ["${base-path}/spool/**", "${base-path}/convert/**", "!$test"]
          list-mode: lax
          deny:
            - {pkg: github.com/fanfold-printer/fanfold/cmd/fanfold/internal/web, desc: "front ends import the spooler, never the reverse"}
            - {pkg: github.com/fanfold-printer/fanfold/cmd/fanfold/internal/tui, desc: "front ends import the spooler, never the reverse"}
        gofpdf:
          files: ["!${base-path}/render/pdf/**"]
          list-mode: lax
          deny:
            - {pkg: github.com/jung-kurt/gofpdf, desc: only render/pdf composes pages}
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
