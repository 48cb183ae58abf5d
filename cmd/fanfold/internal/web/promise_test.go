package web

import (
	"maps"
	"slices"
	"testing"

	"github.com/fanfold-printer/fanfold/internal/apicheck"
)

func TestPromiseOfRoutes(t *testing.T) {
	apicheck.Keep(t, "../../../../api/routes.txt", slices.Collect(maps.Keys(new(Console).routes())))
}
