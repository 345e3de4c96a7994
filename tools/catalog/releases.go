package main

// Finds the releases in a clone, and reads each one's files without checking it out.

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
)

const mainRelease = "main"

var releaseTag = regexp.MustCompile(`^v1\.(\d+)\.\d+$`)

type release struct {
	name     string // "1.9" or "main".
	revision string // A tag or a commit.
}

func git(clone string, arguments ...string) ([]byte, error) {
	var complaint strings.Builder
	command := exec.Command("git", append([]string{"-C", clone}, arguments...)...)
	command.Stderr = &complaint
	output, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("git %s: %w: %s", arguments[0], err, strings.TrimSpace(complaint.String()))
	}
	return output, nil
}

// findReleases gives the last patch of each minor release from 1.0 on, then main.
func findReleases(clone, mainRevision string) ([]release, error) {
	tags, err := git(clone, "tag", "--list", "--sort=version:refname")
	if err != nil {
		return nil, err
	}
	var releases []release
	for _, tag := range strings.Fields(string(tags)) {
		match := releaseTag.FindStringSubmatch(tag)
		if match == nil {
			continue
		}
		minor, _ := strconv.Atoi(match[1])
		if minor > len(releases) {
			return nil, fmt.Errorf("%s has no tag of release 1.%d; fetch its tags", clone, len(releases))
		}
		releases = append(releases[:minor], release{"1." + match[1], tag})
	}
	if len(releases) == 0 {
		return nil, fmt.Errorf("%s has no tag of a release; fetch its tags", clone)
	}
	commit, err := git(clone, "rev-parse", "--verify", "--end-of-options", mainRevision+"^{commit}")
	return append(releases, release{mainRelease, strings.TrimSpace(string(commit))}), err
}

func (r release) files(clone string) (fs.FS, error) {
	archive, err := git(clone, "archive", "--format=zip", "-0", r.revision, "--", "*.go", "docs/sources/*.md", ":!*_test.go")
	if err != nil {
		return nil, err
	}
	return zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
}

// forEachRelease holds only one release's source at a time, unless visit keeps it.
func forEachRelease(clone string, releases []release, warnings io.Writer, visit func(*extractor) error) error {
	warned := map[string]bool{} // Most warnings hold for many releases, and name the first.
	for _, r := range releases {
		files, err := r.files(clone)
		if err == nil {
			x := newExtractor(files, warnings)
			x.release, x.warned = r.name, warned
			err = visit(x)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", r.revision, err)
		}
	}
	return nil
}

func extractReleases(clone, mainRevision string, blocks []configBlock, warnings io.Writer) (string, error) {
	releases, err := findReleases(clone, mainRevision)
	if err != nil {
		return "", err
	}
	table := newReleaseTable(releases)
	err = forEachRelease(clone, releases, warnings, func(x *extractor) error {
		library := x.readLibrary()
		facts, err := x.readCatalog(blocks)
		if err == nil {
			table.add(facts.flatten(x.shapes), library)
		}
		return err
	})
	if err != nil {
		return "", err
	}
	return table.render(), nil
}

// spellReleases writes some of all the releases as oxbow reads them: "..1.3,1.5,1.9..".
func spellReleases(all []release, has func(index int) bool) string {
	var runs []string
	for first := 0; first < len(all); first++ {
		if !has(first) {
			continue
		}
		last := first
		for last+1 < len(all) && has(last+1) {
			last++
		}
		from, to := all[first].name, all[last].name
		if first == 0 {
			from = ""
		}
		if to == mainRelease {
			to = ""
		}
		if first == last {
			runs = append(runs, all[first].name)
		} else {
			runs = append(runs, from+".."+to)
		}
		first = last
	}
	return strings.Join(runs, ",")
}
