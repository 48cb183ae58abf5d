package convert

import (
	"bytes"
	"fmt"
	"image"
	_ "image/jpeg" // an overlay's formats
	_ "image/png"
	"os"
)

// maxOverlayPixels holds a legal sheet scanned at 600 dots an inch.
const maxOverlayPixels = 45_000_000

// loadOverlay returns nil for no path.
func loadOverlay(path string) (image.Image, error) {
	if path == "" {
		return nil, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("--overlay: %w; give the path of a PNG or JPEG file", err)
	}
	size, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err == nil && int64(size.Width)*int64(size.Height) > maxOverlayPixels {
		return nil, fmt.Errorf("--overlay %s: %d by %d pixels is too large; scale it to 600 an inch or less",
			path, size.Width, size.Height)
	}
	picture, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("--overlay %s: %w; give a whole PNG or JPEG file", path, err)
	}
	return picture, nil
}
