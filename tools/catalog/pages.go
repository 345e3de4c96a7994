package main

// Reads defaults and deprecation marks from the tables of Alloy's reference pages.

import (
	"errors"
	"io/fs"
	"regexp"
	"strings"
)

type docRow struct {
	defaultText string
	deprecated  bool
}

// A page holds table rows by section, then by attribute. A block's section has the block's name.
type page map[string]map[string][]docRow

const (
	docsDir = "docs/sources/"

	argumentsSection = ""
	unrelatedSection = "-"
)

var (
	sharedInclude     = regexp.MustCompile(`\{\{< docs/shared lookup="(reference/[^"]+)"[^}]*\}\}`)
	codeSpan          = regexp.MustCompile("`([^`]+)`")
	onlyCodeSpan      = regexp.MustCompile("^`([^`]+)`$")
	plainBlockHeading = regexp.MustCompile(`([a-z0-9_.]+) block\s*$`) // As older pages have them.
	deprecationNote   = regexp.MustCompile(`(?i)^\W*deprecated\b|\(deprecated\b|[.,:] \W*deprecated\b|\bis deprecated\b`)
)

// readPage takes the page's path on the web site.
func (x *extractor) readPage(sitePath string) (page, bool) {
	markdown, found := x.readMarkdown(sitePath)
	return parsePage(markdown), found
}

// readMarkdown fills in the shared parts.
func (x *extractor) readMarkdown(sitePath string) (string, bool) {
	markdown, found := x.readDocsFile(strings.TrimSuffix(sitePath, "/") + ".md")
	return sharedInclude.ReplaceAllStringFunc(markdown, func(include string) string {
		shared, _ := x.readDocsFile("shared/" + sharedInclude.FindStringSubmatch(include)[1])
		return shared
	}), found
}

func (x *extractor) readDocsFile(name string) (text string, found bool) {
	data, err := fs.ReadFile(x.source.files, docsDir+name)
	if errors.Is(err, fs.ErrNotExist) {
		x.warn("there is no page docs/sources/%s", name)
	} else if err != nil {
		x.source.fail("cannot read a reference page: %w", err)
	}
	return string(data), err == nil
}

func parsePage(markdown string) page {
	sections, section := page{}, unrelatedSection
	var header []string
	for _, line := range strings.Split(markdown, "\n") {
		if strings.HasPrefix(line, "##") {
			section = sectionOf(line)
		}
		if !strings.HasPrefix(line, "|") {
			header = nil
		} else if header == nil {
			header = splitCells(line)
		} else if name, row, ok := parseRow(header, splitCells(line)); ok {
			if sections[section] == nil {
				sections[section] = map[string][]docRow{}
			}
			sections[section][name] = append(sections[section][name], row)
		}
	}
	return sections
}

func sectionOf(heading string) string {
	if spans := codeSpan.FindAllStringSubmatch(heading, -1); spans != nil {
		return spans[len(spans)-1][1] // The innermost, as in "`client` > `tls`".
	}
	if match := plainBlockHeading.FindStringSubmatch(heading); match != nil {
		return match[1]
	}
	if strings.TrimSpace(heading) == "## Arguments" {
		return argumentsSection
	}
	return unrelatedSection
}

func splitCells(line string) []string {
	const escapedBar = "\x00"
	cells := strings.Split(strings.ReplaceAll(line[1:], `\|`, escapedBar), "|")
	for i, cell := range cells {
		cells[i] = strings.ReplaceAll(strings.TrimSpace(cell), escapedBar, "|")
	}
	return cells
}

func parseRow(header, cells []string) (name string, row docRow, ok bool) {
	byColumn := map[string]string{}
	for i := 0; i < len(header) && i < len(cells); i++ {
		byColumn[header[i]] = cells[i]
	}
	_, isAboutAttributes := byColumn["Type"]
	name = codeIn(cells[0])
	row = docRow{codeIn(byColumn["Default"]), deprecationNote.MatchString(byColumn["Description"])}
	return name, row, isAboutAttributes && name != ""
}

// codeIn is empty unless the cell is one code span.
func codeIn(cell string) string {
	if match := onlyCodeSpan.FindStringSubmatch(cell); match != nil {
		return match[1]
	}
	return ""
}
