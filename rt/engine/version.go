package engine

import "fmt"

// Release numbers this release: major*1_000_000 + minor*1_000 + patch.
// Generated code builds only against the release that generated it.
const Release = 2_000

// Version returns [Release] as major.minor.patch.
func Version() string {
	return fmt.Sprintf("%d.%d.%d", Release/1_000_000, Release/1_000%1_000, Release%1_000)
}
