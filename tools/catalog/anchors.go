package main

// Finds where each nested block has its section in the reference pages of each release.

import (
	"io"
	"io/fs"
	"path"
	"regexp"
	"strconv"
	"strings"
)

var (
	codeFence      = regexp.MustCompile("(?ms)^```.*?^```")
	headingLine    = regexp.MustCompile(`(?m)^(#+) +(.*?)\s*$`)
	notInAnchor    = regexp.MustCompile(`[^\w\- ]`)
	linkDefinition = regexp.MustCompile(`(?m)^\[([^\]]+)\]: *#(\S+)`)
	referenceLink  = regexp.MustCompile(`\[([^\]]+)\]\[([^\]]*)\]`)
	blockPath      = regexp.MustCompile(`^[a-z][\w.]*(/[a-z][\w.]*)*$`)
)

// anchorsByBlock is keyed by a block's name, or by its path if that leads elsewhere than the name does.
type anchorsByBlock map[string]string

// add takes a path as the pages write it: "`client` > `tls`".
func (a anchorsByBlock) add(written, anchor string) {
	key := strings.NewReplacer("`", "", " > ", "/").Replace(strings.TrimSpace(written))
	if !blockPath.MatchString(key) {
		return
	}
	if name := path.Base(key); a[name] == "" {
		a[name] = anchor
	} else if a[name] != anchor && a[key] == "" {
		a[key] = anchor
	}
}

// anchorsOfPage trusts the page's table of blocks where its links work, and else goes by the headings.
func anchorsOfPage(markdown string) anchorsByBlock {
	markdown = codeFence.ReplaceAllString(markdown, "")
	var headings [][2]string // Those of blocks, each with its anchor.
	uses, exists, inBlocks := map[string]int{}, map[string]bool{}, false
	for _, match := range headingLine.FindAllStringSubmatch(markdown, -1) {
		anchor := strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(match[2]), ""), " ", "-")
		if uses[anchor]++; uses[anchor] > 1 {
			anchor += "-" + strconv.Itoa(uses[anchor]-1)
		}
		exists[anchor] = true
		if len(match[1]) <= 2 {
			inBlocks = match[2] == "Blocks"
		} else if inBlocks {
			headings = append(headings, [2]string{match[2], anchor})
		}
	}
	targets := map[string]string{}
	for _, match := range linkDefinition.FindAllStringSubmatch(markdown, -1) {
		targets[match[1]] = match[2]
	}
	anchors := anchorsByBlock{}
	for _, line := range strings.Split(markdown, "\n") {
		if link := referenceLink.FindStringSubmatch(line); link != nil && strings.Contains(line, " | ") {
			anchor := targets[link[2]+when(link[2] == "", link[1])]
			if exists[anchor] {
				anchors.add(referenceLink.ReplaceAllString(splitCells("|" + strings.TrimPrefix(line, "|"))[0], "$1"), anchor)
			}
		}
	}
	for _, heading := range headings {
		title, _, _ := strings.Cut(heading[0], " block")
		for _, written := range strings.Split(title, " and ") {
			anchors.add(written, heading[1])
		}
	}
	return anchors
}

func (x *extractor) readAnchors() (map[string]*section, error) {
	entries := map[string]*section{}
	err := fs.WalkDir(x.source.files, docsDir+"reference", func(file string, _ fs.DirEntry, err error) error {
		isEntry := strings.Contains(file, "/components/") || strings.Contains(file, "/config-blocks/")
		if err != nil || !isEntry || path.Ext(file) != ".md" {
			return err
		}
		page := strings.TrimSuffix(strings.TrimPrefix(file, docsDir), ".md")
		markdown, _ := x.readMarkdown(page)
		rows := map[string]row{}
		for block, anchor := range anchorsOfPage(markdown) {
			rows["block "+block] = row{words: anchor}
		}
		if len(rows) > 0 {
			entries[path.Base(page)] = &section{rows: rows}
		}
		return nil
	})
	return entries, err
}

func extractAnchors(clone, mainRevision string, warnings io.Writer) (string, error) {
	releases, err := findReleases(clone, mainRevision)
	if err != nil {
		return "", err
	}
	table := newReleaseTable(releases)
	err = forEachRelease(clone, releases, warnings, func(x *extractor) error {
		entries, err := x.readAnchors()
		table.add(entries, nil)
		return err
	})
	return joinSections(table.renderEntries()), err
}
