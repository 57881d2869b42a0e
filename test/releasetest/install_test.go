package releasetest

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/mod/module"
	"golang.org/x/mod/zip"

	"github.com/exprgen/exprgen/test/gentest"
)

const (
	version = "v0.99.0"
	command = project + "/cmd/exprgen@" + version

	// The product overflows int64, so the output needs runtime to get it right.
	program = `package main

import "fmt"

//exprgen:rule Costly(price, quantity int64): price * quantity > 100

func main() { fmt.Println(Costly(10, 10), Costly(1<<62, 4)) }
`
)

// TestInstall publishes the checkout in each way, and then uses it as a stranger would.
func TestInstall(t *testing.T) {
	gentest.WideOnly(t) // it builds the command from scratch
	for name, publish := range map[string]func(*testing.T) []string{"zip": publishZip, "git": publishGit} {
		t.Run(name, func(t *testing.T) {
			env := append(isolated(t), publish(t)...)
			t.Run("go install", func(t *testing.T) {
				bin := t.TempDir()
				user, exprgen := newUser(t, env, program), filepath.Join(bin, "exprgen")
				shell{bin, append([]string{"GOBIN=" + bin}, env...)}.run(t, "go", "install", command)
				require.Contains(t, user.run(t, exprgen, "version"), version)
				user.run(t, exprgen)
				user.run(t, "go", "get", project+"/runtime@"+version)
				user.run(t, exprgen, "check")
				requireRuns(t, user)
			})
			t.Run("go get -tool", func(t *testing.T) {
				user := newUser(t, env, program+"\n//go:generate go tool exprgen\n")
				user.run(t, "go", "get", "-tool", command)
				require.Contains(t, user.run(t, "go", "tool", "exprgen", "version"), version)
				user.run(t, "go", "generate")
				user.run(t, "go", "tool", "exprgen", "check")
				requireRuns(t, user)
			})
		})
	}
}

func newUser(t *testing.T, env []string, source string) shell {
	user := shell{t.TempDir(), env}
	user.run(t, "go", "mod", "init", "example.com/shop")
	write(t, filepath.Join(user.dir, "main.go"), source)
	return user
}

func requireRuns(t *testing.T, user shell) {
	require.Contains(t, read(t, filepath.Join(user.dir, "main_exprgen.go")), project+"/runtime")
	require.Equal(t, "false true", user.run(t, "go", "run", "."))
}

// isolated is an environment with an empty module cache and none of the developer's settings.
// With -trimpath, builds share the build cache wherever their modules are unpacked.
func isolated(t *testing.T) []string {
	return []string{
		"GOENV=off", "GOWORK=off", "GOTOOLCHAIN=local", "GOSUMDB=off", "GOPRIVATE=", "GONOPROXY=", "GOVCS=", "CGO_ENABLED=0",
		"GOFLAGS=-modcacherw -trimpath -buildvcs=false",
		"GOMODCACHE=" + t.TempDir(),
		"GOCACHE=" + shell{}.run(t, "go", "env", "GOCACHE"),
	}
}

// dependencyProxy serves the developer's module cache, so that no host is contacted.
func dependencyProxy(t *testing.T) string {
	return fileURL(filepath.Join(shell{}.run(t, "go", "env", "GOMODCACHE"), "cache", "download"))
}

// publishZip returns the environment in which a module proxy has the checkout.
func publishZip(t *testing.T) []string {
	proxy := t.TempDir()
	versions := filepath.Join(proxy, project, "@v")
	var archive strings.Builder
	require.NoError(t, zip.CreateFromDir(&archive, module.Version{Path: project, Version: version}, checkout))
	write(t, filepath.Join(versions, "list"), version+"\n")
	write(t, filepath.Join(versions, version+".info"), `{"Version":"`+version+`"}`)
	write(t, filepath.Join(versions, version+".mod"), read(t, filepath.Join(checkout, "go.mod")))
	write(t, filepath.Join(versions, version+".zip"), archive.String())
	return []string{"GOPROXY=" + fileURL(proxy) + "," + dependencyProxy(t)}
}

// publishGit returns the environment in which the project's URL leads to a local
// repository. That holds the checkout's files as they are now, committed or not.
func publishGit(t *testing.T) []string {
	repository, config := t.TempDir(), filepath.Join(t.TempDir(), "gitconfig")
	write(t, config, `[user]
	name = test
	email = test@example.com
[url "`+fileURL(repository)+`"]
	insteadOf = https://`+project+"\n")
	env := []string{"GIT_CONFIG_GLOBAL=" + config, "GIT_CONFIG_SYSTEM=" + os.DevNull, "GIT_ALLOW_PROTOCOL=file"}
	git := shell{checkout, append([]string{
		"GIT_DIR=" + filepath.Join(repository, ".git"),
		"GIT_INDEX_FILE=" + filepath.Join(repository, "index"), // a git hook would pass down the checkout's
		"GIT_WORK_TREE=.",
	}, env...)}
	git.run(t, "git", "init")
	git.run(t, "git", "add", ".")
	git.run(t, "git", "commit", "-m", "Release")
	git.run(t, "git", "tag", version)
	return append(env, "GONOPROXY="+project, "GOPROXY="+dependencyProxy(t))
}

func fileURL(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
