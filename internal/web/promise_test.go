package web

import (
	"maps"
	"slices"
	"testing"

	"github.com/fanfold-printer/fanfold/internal/promise"
)

func TestPromiseOfRoutes(t *testing.T) {
	promise.Keep(t, "../../api/routes.txt", slices.Collect(maps.Keys(new(Console).routes())))
}
