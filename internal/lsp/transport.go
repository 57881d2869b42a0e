package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"sync"

	"github.com/sourcegraph/jsonrpc2"
)

// maxMessageBytes has room for the largest rule file, escaped.
const maxMessageBytes = 128 << 20

// stream is a jsonrpc2.ObjectStream that answers a malformed message with an error, and reads
// on. The library's own ends the connection.
type stream struct {
	in    *bufio.Reader
	atEnd func()

	writing sync.Mutex
	out     io.Writer
}

func newStream(in io.Reader, out io.Writer, atEnd func()) *stream {
	return &stream{in: bufio.NewReader(in), out: out, atEnd: atEnd}
}

// ReadObject implements jsonrpc2.ObjectStream.
func (s *stream) ReadObject(message any) error {
	for {
		body, err := s.readBody()
		if err != nil {
			s.atEnd()
			return io.EOF
		}
		if err := unmarshalFresh(body, message); err != nil {
			s.refuse(body, err)
			continue
		}
		return nil
	}
}

// unmarshalFresh leaves nothing in message after a failure.
func unmarshalFresh(body []byte, message any) error {
	var members struct{ Method *string }
	if err := json.Unmarshal(body, &members); err != nil { // a batch too, which LSP does not have
		return err
	}
	var trial any = new(jsonrpc2.Response)
	if members.Method != nil {
		trial = new(jsonrpc2.Request)
	}
	if err := json.Unmarshal(body, trial); err != nil {
		return err
	}
	return json.Unmarshal(body, message)
}

func (s *stream) refuse(body []byte, cause error) {
	code := jsonrpc2.CodeParseError
	if json.Valid(body) {
		code = jsonrpc2.CodeInvalidRequest
	}
	var request struct{ ID json.RawMessage }
	_ = json.Unmarshal(body, &request) // without an ID, the answer has null for it
	// If this cannot be written, the input is about to end too.
	_ = s.WriteObject(object{"jsonrpc": "2.0", "id": request.ID, "error": object{"code": code, "message": cause.Error()}})
}

// lengthHeader is not anchored, since after a wrong length the rest of a body stands before the next header.
var lengthHeader = regexp.MustCompile(`(?i)content-length:[ \t]*(\d+)\s*$`)

// readBody passes all that has no valid length. A body that is too large is skipped, and returned as nil.
func (s *stream) readBody() ([]byte, error) {
	length := int64(-1)
	for {
		line, err := s.readLine()
		if err != nil {
			return nil, err
		}
		if match := lengthHeader.FindSubmatch(line); match != nil {
			if length, err = strconv.ParseInt(string(match[1]), 10, 32); err != nil {
				length = -1
			}
		} else if len(bytes.TrimSpace(line)) == 0 && length >= 0 {
			break
		}
	}
	if length > maxMessageBytes {
		_, err := io.CopyN(io.Discard, s.in, length)
		return nil, err
	}
	body := make([]byte, length)
	_, err := io.ReadFull(s.in, body)
	return body, err
}

// readLine returns only the end of a long line.
func (s *stream) readLine() ([]byte, error) {
	const kept = 64
	var line []byte
	for {
		part, err := s.in.ReadSlice('\n')
		line = append(line[max(0, len(line)-kept):], part...)
		if err != bufio.ErrBufferFull { //nolint:errorlint // bufio does not wrap it
			return line, err
		}
	}
}

// WriteObject implements jsonrpc2.ObjectStream.
func (s *stream) WriteObject(message any) error {
	body, err := json.Marshal(message)
	if err != nil {
		return err
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	_, err = fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	return err
}

// Close implements jsonrpc2.ObjectStream. The caller of Serve owns the reader and the writer.
func (s *stream) Close() error { return nil }
