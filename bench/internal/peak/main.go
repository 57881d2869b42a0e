//go:build unix

// Command peak runs a command, and prints the most bytes that it or one of its
// children held in memory. It is a program of its own because Linux counts the
// peak of the process that starts a command as the command's.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/exec"
	"runtime"
	"syscall"
)

func main() {
	if len(os.Args) < 2 {
		log.Fatal("usage: peak COMMAND [ARG...]")
	}
	cmd := exec.CommandContext(context.Background(), os.Args[1], os.Args[2:]...)
	cmd.Stdout, cmd.Stderr = os.Stderr, os.Stderr
	if err := cmd.Run(); err != nil {
		log.Fatal(err)
	}
	peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" { // the others count in KiB
		peak *= 1024
	}
	fmt.Println(peak)
}
