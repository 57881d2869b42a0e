package verdict

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/exprgen/exprgen/internal/verdict/probe"
	"github.com/exprgen/exprgen/internal/verdict/throwaway"
)

const (
	// maxStderr is how much of a program's standard error is kept, to find out why it failed.
	maxStderr = 1 << 20

	// stderrGrace is how long to wait for standard error to be closed after the
	// program has ended. A process that it started may be holding it open.
	stderrGrace = 200 * time.Millisecond
)

// run runs the program and returns its answers, in order. If it did not answer every question,
// the error says why.
func run(ctx context.Context, executable string, questions []probe.Question, limit time.Duration) ([]probe.Answer, error) {
	dir := filepath.Dir(executable)
	encoded, err := json.Marshal(questions)
	if err == nil {
		err = os.WriteFile(filepath.Join(dir, probe.QuestionsFile), encoded, 0o600)
	}
	if err != nil {
		return nil, err
	}

	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	var stderr cappedBuffer
	cmd := exec.CommandContext(ctx, executable)
	cmd.Dir = dir // so that a file which an init function writes is not in the user's module
	cmd.Env = append(cmd.Environ(), probe.DirVariable+"="+dir)
	cmd.Stderr, cmd.WaitDelay = &stderr, stderrGrace
	throwaway.KillGroupOnCancel(cmd)
	err = cmd.Run()
	if cmd.Process == nil {
		return nil, fmt.Errorf("the program that tries it does not start: %w", err)
	}
	throwaway.KillOrphans(cmd.Process)

	answers := readAnswers(filepath.Join(dir, probe.AnswersFile))
	switch {
	case len(answers) >= len(questions):
		return answers[:len(questions)], nil
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return answers, fmt.Errorf("the program that tries it did not finish within %v", limit)
	}
	return answers, fmt.Errorf("the program that tries it ended early (%v)%s", cmd.ProcessState, exitReason(string(stderr.kept)))
}

// readAnswers returns the answers that were written whole.
func readAnswers(path string) (answers []probe.Answer) {
	content, _ := os.ReadFile(path) // missing if the program failed while it was initialised
	for line := range bytes.Lines(content) {
		var answer probe.Answer
		if json.Unmarshal(line, &answer) != nil {
			break
		}
		answers = append(answers, answer)
	}
	return answers
}

var crashLine = regexp.MustCompile(`(?m)^(panic|fatal error): .*`)

// exitReason returns the line that most likely says why a program ended, after a colon.
func exitReason(stderr string) string {
	if line := crashLine.FindString(stderr); line != "" {
		return ": " + line
	}
	if stderr = strings.TrimSpace(stderr); stderr == "" {
		return ""
	}
	return ": " + stderr[strings.LastIndex(stderr, "\n")+1:]
}

// cappedBuffer keeps the first maxStderr bytes that are written to it.
type cappedBuffer struct{ kept []byte }

func (b *cappedBuffer) Write(p []byte) (int, error) {
	b.kept = append(b.kept, p[:min(len(p), maxStderr-len(b.kept))]...)
	return len(p), nil
}
