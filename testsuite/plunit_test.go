package testsuite

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

func TestPlunit(t *testing.T) {
	t.Parallel()
	entries, err := os.ReadDir("plunit")
	if err != nil {
		t.Fatal(err)
	}
	folders := map[string]string{"swi": "plunit"}
	for _, entry := range entries {
		if entry.IsDir() {
			folders[entry.Name()] = filepath.Join("plunit", entry.Name())
		}
	}
	for name, folder := range folders {
		dialect := name
		if name == "solvers" || name == "web" {
			dialect = "swi"
		}
		files, _ := filepath.Glob(filepath.Join(folder, "*.pl"))
		for _, m := range modes {
			t.Run(name+"/"+m.name, func(t *testing.T) {
				t.Parallel()
				args := append([]string{"test", m.flag, "-dialect", dialect}, files...)
				t.Run("plain", func(t *testing.T) { runUnits(t, args, "0") })
				t.Run("stress", func(t *testing.T) { runUnits(t, args, "1") })
			})
		}
	}
}

func runUnits(t *testing.T, args []string, stress string) {
	cmd := program(t, ".", "pl2go", args...)
	cmd.Env = append(cmd.Env, "PL2GO_STRESS="+stress)
	out := output(t, cmd)
	summary := regexp.MustCompile(`(?m)^([1-9]\d*) passed, 0 failed\n\z`).FindStringSubmatch(out)
	if summary == nil {
		t.Fatalf("no summary of passed tests at the end of:\n%s", out)
	}
	t.Logf("%s Prolog tests ran", summary[1])
}
