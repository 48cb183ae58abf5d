GO ?= go
LINT_VERSION := v2.15.0
LINT := bin/golangci-lint-$(LINT_VERSION)

# Property tests draw the same cases on every run. Try others with make test RAPID_SEED=7.
export RAPID_SEED ?= 1982
export RAPID_NOFAILFILE := true

.PHONY: build run test race interop lint bench clean

build: ## bin/fanfold
	CGO_ENABLED=0 $(GO) build -o bin/fanfold ./cmd/fanfold

run: build ## be the printer, on 127.0.0.1:9100
	bin/fanfold serve

test: ## the tests that need only Go
	$(GO) test ./...

race: ## the same under the race detector, which needs a C compiler
	$(GO) test -race ./...

interop: ## the tests against other programs; .ci/packages lists them
	$(GO) test -tags interop -run '^TestInterop' ./...

lint: $(LINT) ## the compiler, go vet and golangci-lint, on tests too
	$(GO) build ./...
	$(GO) vet -tags interop ./...
	$(LINT) run

$(LINT):
	GOBIN=$(CURDIR)/bin $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	mv bin/golangci-lint $@

bench: build ## speed and memory, beside other programs
	$(GO) run ./internal/bench bin/fanfold

clean:
	rm -rf bin dist
