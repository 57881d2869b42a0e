// Package jsontest compiles rules that have the option json, and compares them with encoding/json.
package jsontest
