package main

import (
	"reflect"
	"strings"
	"testing"
)

func TestAnchorsComeFromLinksThatWorkAndFromHeadings(t *testing.T) {
	page := strings.ReplaceAll(`## Blocks
| Block | Description |
| 'client' > ['tls'][tls] | Shared. |
| 'server' > ['tls'][server_tls] | Its own. |
| ['queue'][queue] | A broken link. |
retry > backoff | [policy][] | As older pages have it.

[tls]: #tls
[server_tls]: #tls-1
[queue]: #nowhere
[policy]: #policy-block

### 'tls'
### 'tls'
### 'queue'
### policy block
### 'stage.a' and 'stage.b'
'''
# a comment in an example
'''
### wal block (experimental)
## Examples
### other
`, "'", "`")
	want := anchorsByBlock{
		"tls": "tls", "server/tls": "tls-1", "queue": "queue", "backoff": "policy-block", "policy": "policy-block",
		"stage.a": "stagea-and-stageb", "stage.b": "stagea-and-stageb", "wal": "wal-block-experimental",
	}
	if got := anchorsOfPage(page); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
