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
        internal:
          files: ["${base-path}/internal/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/fanfold-printer/fanfold/internal
          deny:
            - {pkg: github.com/fanfold-printer/fanfold, desc: "a small library imports nothing else of ours"}
        paper:
          files: ["${base-path}/paper/**", "!$test"]
          allow: [$gostd]
        fonts:
          files: ["${base-path}/fonts/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/fanfold-printer/fanfold/fonts
            - github.com/fanfold-printer/fanfold/internal
          deny:
            - {pkg: github.com/fanfold-printer/fanfold, desc: "fonts imports only small libraries"}
        printer:
          files: ["${base-path}/printer/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/fanfold-printer/fanfold/printer
            - github.com/fanfold-printer/fanfold/internal
            - github.com/fanfold-printer/fanfold/paper
            - github.com/fanfold-printer/fanfold/fonts
          deny:
            - {pkg: github.com/fanfold-printer/fanfold, desc: "what all languages share knows none of them"}
            - {pkg: os, desc: a printer does no I/O}
            - {pkg: net, desc: a printer does no I/O}
        la50:
          files: ["${base-path}/la50/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/fanfold-printer/fanfold/la50
            - github.com/fanfold-printer/fanfold/printer
            - github.com/fanfold-printer/fanfold/internal
            - github.com/fanfold-printer/fanfold/paper
            - github.com/fanfold-printer/fanfold/fonts
          deny:
            - {pkg: github.com/fanfold-printer/fanfold, desc: "a language knows only package printer and what is below it"}
            - {pkg: os, desc: a printer does no I/O}
            - {pkg: net, desc: a printer does no I/O}
        terminal:
          files: ["${base-path}/terminal/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/fanfold-printer/fanfold/terminal
            - github.com/fanfold-printer/fanfold/internal
          deny:
            - {pkg: github.com/fanfold-printer/fanfold, desc: "a terminal knows no printer"}
            - {pkg: net, desc: a terminal does no I/O}
        render:
          files: ["${base-path}/render/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/fanfold-printer/fanfold/render
            - github.com/fanfold-printer/fanfold/internal
            - github.com/fanfold-printer/fanfold/paper
            - github.com/fanfold-printer/fanfold/fonts
          deny:
            - {pkg: github.com/fanfold-printer/fanfold, desc: "a renderer knows only paper and fonts"}
        convert:
          files: ["${base-path}/convert/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/fanfold-printer/fanfold/convert
            - github.com/fanfold-printer/fanfold/la50
            - github.com/fanfold-printer/fanfold/terminal
            - github.com/fanfold-printer/fanfold/render
            - github.com/fanfold-printer/fanfold/printer
            - github.com/fanfold-printer/fanfold/internal
            - github.com/fanfold-printer/fanfold/paper
            - github.com/fanfold-printer/fanfold/fonts
          deny:
            - {pkg: github.com/fanfold-printer/fanfold, desc: "convert knows nothing of the service or the command"}
        spool:
          files: ["${base-path}/spool/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/fanfold-printer/fanfold/spool
            - github.com/fanfold-printer/fanfold/convert
            - github.com/fanfold-printer/fanfold/la50
            - github.com/fanfold-printer/fanfold/terminal
            - github.com/fanfold-printer/fanfold/render
            - github.com/fanfold-printer/fanfold/printer$
            - github.com/fanfold-printer/fanfold/internal
            - github.com/fanfold-printer/fanfold/paper
            - github.com/fanfold-printer/fanfold/fonts
          deny:
            - {pkg: github.com/fanfold-printer/fanfold, desc: "the service knows no front end, and no language but DEC's line protocol"}
        cmd:
          files: ["${base-path}/cmd/**"]
          list-mode: lax
          deny:
            - {pkg: github.com/fanfold-printer/fanfold/checks, desc: only developers run the checks}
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
