package try

import (
	"bufio"
	"context"
	"encoding/gob"
	"fmt"
	"os"
	"os/exec"
	"time"

	"github.com/exprgen/exprgen/internal/try/guest"
	"github.com/exprgen/exprgen/internal/verdict/throwaway"
)

// exitGrace is how long a program has to end by itself once its pipes are closed.
const exitGrace = time.Second

// process is a running program, which has taken its arguments and waits for rows.
type process struct {
	requests *gob.Encoder
	answers  *gob.Decoder

	pipes []*os.File // this side's ends
	kill  context.CancelFunc
	ended chan *os.ProcessState
}

// start runs the program in the working directory, as go run would. All that the
// user's code prints goes to chatter, and its standard input is empty.
func (p *Program) start(ctx context.Context, args Args, chatter *os.File) (*process, error) {
	proc, err := launch(ctx, p.executable, chatter)
	if err != nil {
		return nil, fmt.Errorf("cannot start the program that runs %s: %w", p.target.name, err)
	}
	var problem guest.ArgProblem
	if proc.requests.Encode(args.values) != nil || proc.answers.Decode(&problem) != nil {
		return nil, fmt.Errorf("the program that runs %s ended while its package was initialised (%v)", p.target.name, proc.stop())
	}
	if problem.Reason != "" {
		proc.stop()
		return nil, p.target.misfit(problem)
	}
	return proc, nil
}

func launch(ctx context.Context, executable string, chatter *os.File) (*process, error) {
	guestIn, requests, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer guestIn.Close()
	answers, guestOut, err := os.Pipe()
	if err != nil {
		requests.Close()
		return nil, err
	}
	defer guestOut.Close()

	ctx, kill := context.WithCancel(ctx)
	proc := &process{
		requests: gob.NewEncoder(requests), answers: gob.NewDecoder(bufio.NewReader(answers)),
		pipes: []*os.File{requests, answers}, kill: kill, ended: make(chan *os.ProcessState, 1),
	}
	cmd := exec.CommandContext(ctx, executable)
	cmd.Stdout, cmd.Stderr = chatter, chatter
	throwaway.KillGroupOnCancel(cmd)
	cmd.Env = append(cmd.Environ(), fmt.Sprintf("%s=%d %d", guest.PipesVariable, inherit(cmd, guestIn), inherit(cmd, guestOut)))
	if err := cmd.Start(); err != nil {
		proc.closePipes()
		kill()
		return nil, err
	}
	go func() {
		_ = cmd.Wait() // the state says how it ended
		// What the user's code has started may be holding the pipes open.
		throwaway.KillOrphans(cmd.Process)
		proc.ended <- cmd.ProcessState
	}()
	return proc, nil
}

// ask passes on the answer for each row as it comes. It answers fewer rows if the program ends.
func (p *process) ask(batch [][]byte, each func(guest.Answer)) (answered int) {
	if p.requests.Encode(batch) != nil {
		return 0
	}
	for range batch {
		var answer guest.Answer
		if p.answers.Decode(&answer) != nil {
			break
		}
		each(answer)
		answered++
	}
	return answered
}

// stop ends the program and what it has started, and returns how it ended.
func (p *process) stop() *os.ProcessState {
	p.closePipes()
	defer p.kill()
	defer time.AfterFunc(exitGrace, p.kill).Stop()
	return <-p.ended
}

func (p *process) closePipes() {
	for _, pipe := range p.pipes {
		pipe.Close()
	}
}
