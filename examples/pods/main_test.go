package main

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

var now = time.Date(2025, 3, 4, 12, 0, 0, 0, time.UTC)

const podFindings = `shop/checkout-7d9c6b5f48-x2kqp: NoOwnerLabel: The owner label is missing or empty.
shop/checkout-7d9c6b5f48-x2kqp: CrashLooping: A container keeps failing.
shop/checkout-7d9c6b5f48-x2kqp: Privileged (container sysctl): The container has full access to its node.
shop/checkout-7d9c6b5f48-x2kqp: NoMemoryLimit (container sysctl): Neither the container nor the Pod has a memory limit above zero.
shop/checkout-7d9c6b5f48-x2kqp: LatestImage (container sysctl): The image has no digest, and its tag is latest or missing.
shop/checkout-7d9c6b5f48-x2kqp: HighMemoryLimit (container app): The memory limit is over 2Gi.
`

const listFindings = `ops/logs-h8w4n: HostNamespace: The Pod shares a namespace with its node.
ops/logs-h8w4n: HostPathVolume: A volume exposes the node's files.
ops/logs-h8w4n: StuckTerminating: The grace period ended over five minutes ago.
ops/logs-h8w4n: RunsAsRoot (container agent): The container runs as user 0, by its own setting or else the Pod's.
`

type result struct {
	status         int
	stdout, stderr string
}

func runWith(stdin string, paths ...string) result {
	var stdout, stderr strings.Builder
	status := run(paths, strings.NewReader(stdin), &stdout, &stderr, now)
	return result{status, stdout.String(), stderr.String()}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

func TestFilesAndStandardInput(t *testing.T) {
	want := result{exitFindings, podFindings + listFindings, ""}
	pod, list := readFile(t, "testdata/pod.json"), readFile(t, "testdata/list.json")
	assert.Equal(t, want, runWith("", "testdata/pod.json", "testdata/list.json"))
	assert.Equal(t, want, runWith(pod, "-", "testdata/list.json"))
	assert.Equal(t, want, runWith(pod+list))
}

func TestEmptyList(t *testing.T) {
	assert.Equal(t, result{status: exitClean}, runWith(`{"kind": "List", "items": []}`))
}

func TestListFromTheAPIServer(t *testing.T) {
	got := runWith(`{"kind": "PodList", "items": [{"metadata": {"generateName": "job-", "creationTimestamp": null},
		"spec": {"containers": [{"image": "job:1", "resources": {"limits": {"memory": "1Gi"}}}]}}]}`)
	assert.Equal(t, result{exitFindings, "job-: NoOwnerLabel: The owner label is missing or empty.\n", ""}, got)
}

func TestByteOrderMarks(t *testing.T) {
	for _, marked := range []encoding.Encoding{
		unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		input, err := marked.NewEncoder().String(readFile(t, "testdata/pod.json"))
		require.NoError(t, err)
		assert.Equal(t, result{exitFindings, podFindings, ""}, runWith(input), "%v", marked)
	}
}

func TestBadInput(t *testing.T) {
	for input, want := range map[string]string{
		"\n":                            "no input",
		"apiVersion: v1\nkind: Pod\n":   "line 1: not JSON",
		"{\x00}\x00":                    "not UTF-8",
		"{\n\"kind\": \"Pod\",\n}":      "line 3: not JSON",
		`{"kind": "Pod"`:                "the JSON is cut short",
		`[]`:                            "not a JSON object",
		`{"Kind": "Pod"}`:               `kind is ""`,
		`{"kind": "Pod"}`:               "(unnamed) has no spec.containers",
		`{"kind": "Pod", "spec": true}`: "not a valid Pod",

		`{"kind": "List", "items": [{"kind": "Service"}]}`:                    `items[0]: kind is "Service"`,
		`{"kind": "Pod", "spec": {"resources": {"limits": {"cpu": "2 GB"}}}}`: "not a valid Pod: quantities must match",
	} {
		got := runWith(input)
		assert.Equal(t, exitError, got.status, input)
		assert.Empty(t, got.stdout, input)
		assert.Contains(t, got.stderr, "pods: standard input: "+want, input)
	}
}

func TestGoesOnAfterAMissingFile(t *testing.T) {
	got := runWith("", "testdata/missing.json", "testdata/list.json")
	assert.Equal(t, exitError, got.status)
	assert.Equal(t, listFindings, got.stdout)
	assert.Contains(t, got.stderr, "testdata/missing.json")
}
