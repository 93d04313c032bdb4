package translator_test

import (
	"fmt"
	"strings"
	"testing"
)

func facts(n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "fact(%d, name_%d, key%d).\n", i, i%1000, i)
	}
	return text.String()
}

// BenchmarkStart is all that an executable does before its main goal. Facts that it does not call cost nothing.
func BenchmarkStart(b *testing.B) {
	for _, n := range []int{10, 200_000} {
		b.Run(fmt.Sprintf("facts=%d", n), func(b *testing.B) {
			image := translate(b, sourceFile(b, facts(n)+"main :- append([1], [2], _).\n")).Image()
			for b.Loop() {
				output(b, image)
			}
		})
	}
}

// BenchmarkTranslateFacts shows that time and memory grow with the number of facts, and no faster.
func BenchmarkTranslateFacts(b *testing.B) {
	for _, n := range []int{200_000, 2_000_000} {
		b.Run(fmt.Sprintf("facts=%d", n), func(b *testing.B) {
			file := sourceFile(b, facts(n))
			b.ReportAllocs()
			for b.Loop() {
				b.ReportMetric(float64(len(translate(b, file).Image()))/float64(n), "image-B/fact")
			}
		})
	}
}

// BenchmarkFirstCall decodes a table and indexes its third argument.
func BenchmarkFirstCall(b *testing.B) {
	for _, n := range []int{200_000, 2_000_000} {
		b.Run(fmt.Sprintf("facts=%d", n), func(b *testing.B) {
			image := translate(b, sourceFile(b, facts(n)+"main :- fact(_, _, key7).\n")).Image()
			b.ReportAllocs()
			for b.Loop() {
				output(b, image)
			}
		})
	}
}

// BenchmarkTranslateSmall is what pl2go run -interp spends before a small program starts.
func BenchmarkTranslateSmall(b *testing.B) {
	file := sourceFile(b, "main :- append([1], [2], L), maplist(print, L).\n")
	for b.Loop() {
		translate(b, file).Image()
	}
}
