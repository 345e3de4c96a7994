package main

// Writes the rules of all releases as one file of records. docs/rules.md describes it.

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

const (
	derivedRulesFile = "derived.rules"
	derivedRulesHead = "# Made by tools/catalog from the validation of each Alloy release. Do not edit: see docs/rules.md.\n"
)

var sectionName = regexp.MustCompile(`(?m)^\[([^\] ]+)`)

type ruleTable struct {
	releases  []release
	records   map[string]record
	holdsIn   map[string][]bool // Of a record, or of what is underived: by the index of the release.
	underived map[string]bool
}

// extractRules takes the folder of the written rules, to tie their shapes to blocks too.
func extractRules(clone, mainRevision, folder string, blocks []configBlock, warnings io.Writer) (string, error) {
	written, err := readWrittenShapes(folder)
	if err != nil {
		return "", err
	}
	releases, err := findReleases(clone, mainRevision)
	if err != nil {
		return "", err
	}
	table := newRuleTable(releases)
	for index := len(releases) - 1; index >= 0 && err == nil; index-- {
		err = forEachRelease(clone, releases[index:index+1], io.Discard, func(x *extractor) error {
			facts, err := x.readCatalog(blocks)
			if err == nil {
				table.add(index, x.findRules(facts))
			}
			return err
		})
	}
	if err != nil {
		return "", err
	}
	table.listUnderived(warnings)
	return table.render(written), nil
}

func readWrittenShapes(folder string) (map[string]bool, error) {
	files, err := os.ReadDir(folder)
	shapes := map[string]bool{}
	for _, file := range files {
		if filepath.Ext(file.Name()) != ".rules" || file.Name() == derivedRulesFile {
			continue
		}
		text, err := os.ReadFile(filepath.Join(folder, file.Name()))
		if err != nil {
			return nil, err
		}
		for _, match := range sectionName.FindAllStringSubmatch(string(text), -1) {
			shapes[match[1]] = true
		}
	}
	return shapes, err
}

func newRuleTable(releases []release) *ruleTable {
	return &ruleTable{releases, map[string]record{}, map[string][]bool{}, map[string]bool{}}
}

func (t *ruleTable) mark(key string, index int) {
	if t.holdsIn[key] == nil {
		t.holdsIn[key] = make([]bool, len(t.releases))
	}
	t.holdsIn[key][index] = true
}

// add takes the releases from the newest back. A rule needs no range to exclude those that lack its fields.
func (t *ruleTable) add(index int, found *ruleFinder) {
	for key, r := range t.records {
		if found.lacks(r) {
			t.mark(key, index)
		}
	}
	for _, r := range found.records {
		key := strings.Join([]string{r.shape, r.scope, r.text}, "\x00")
		t.records[key] = r
		t.mark(key, index)
	}
	for _, obstacle := range found.underived {
		t.underived[obstacle] = true
		t.mark(obstacle, index)
	}
}

func (t *ruleTable) releasesOf(key string) string {
	return spellReleases(t.releases, func(index int) bool { return t.holdsIn[key][index] })
}

func (t *ruleTable) listUnderived(out io.Writer) {
	for _, obstacle := range sortedKeys(t.underived) {
		fmt.Fprintf(out, "not derived (%s): %s\n", t.releasesOf(obstacle), obstacle)
	}
}

// render leaves out the shapes that have no rules, in themselves or in their blocks.
func (t *ruleTable) render(written map[string]bool) string {
	hasRules := written
	for count := -1; count != len(hasRules); {
		count = len(hasRules)
		for _, r := range t.records {
			if r.used == "" || hasRules[r.used] {
				hasRules[r.shape] = true
			}
		}
	}
	keys := sortedKeys(t.records)
	var text strings.Builder
	text.WriteString(derivedRulesHead)
	heading := ""
	for _, key := range keys {
		r := t.records[key]
		if r.used != "" && !hasRules[r.used] {
			continue
		}
		if own := "[" + strings.TrimSpace(r.shape+" "+r.scope) + "]\n"; own != heading {
			heading = own
			text.WriteString(heading)
		}
		text.WriteString(r.text)
		if releases := t.releasesOf(key); releases != ".." {
			text.WriteString("; releases " + releases)
		}
		text.WriteString("\n")
	}
	return text.String()
}
