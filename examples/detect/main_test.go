package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestReport(t *testing.T) {
	log, err := os.ReadFile("testdata/events.jsonl")
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, report(&out, strings.NewReader(string(log))))
	assert.Equal(t, `event 2 on ws-01: HiddenPowerShell: PowerShell runs a command that is encoded, or hides its window.
event 2 on ws-01: DownloadAndRun: A command downloads a script and runs it.
event 2 on ws-01: OfficeShell: An Office program starts a shell.
event 3 on ws-02: BuiltInDownloader: A tool that comes with Windows is used to fetch a file.
event 5 on db-01: BackupsDeleted: Backups are deleted, as ransomware does before it encrypts.
event 5 on db-01: LogCleared: An event log is cleared.
event 5 on db-01: WritableFolder: A program runs from a folder that any user can write to.
`, out.String())
}

func TestReportNamesABrokenEvent(t *testing.T) {
	assert.ErrorContains(t, report(&strings.Builder{}, strings.NewReader(`{} {"Image": 1}`)), "event 2")
}
