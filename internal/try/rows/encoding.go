package rows

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	byteOrderMark = "\uFEFF"
	saveAsUTF8    = "save the input as UTF-8"
)

// toUTF8 returns the input as UTF-8, and whether it was UTF-16. JSON starts with an
// ASCII character, so zero bytes give UTF-16 away even without a byte-order mark.
func toUTF8(input io.Reader) (text io.Reader, isUTF16 bool, err error) {
	in := bufio.NewReaderSize(input, chunkSize)
	// Two bytes decide for UTF-8. Waiting for more could hold up a short first row.
	start, err := in.Peek(2)
	if errors.Is(err, io.EOF) {
		return io.LimitReader(in, int64(len(start))), false, nil // a terminal would wait if it were read again
	} else if err != nil {
		return nil, false, err
	}
	errWide := errors.New("the input is UTF-32, or is not text; " + saveAsUTF8)
	switch mark := string(start); {
	case mark == "\x1f\x8b":
		return nil, false, errors.New("the input is compressed; pipe it through gunzip")
	case mark == "\x00\x00":
		return nil, false, errWide
	case mark == "\xfe\xff" || mark[0] == 0:
		return &utf16Reader{in: in, order: binary.BigEndian}, true, nil
	case mark == "\xff\xfe" || mark[1] == 0:
		if start, _ := in.Peek(4); string(start[2:]) == "\x00\x00" {
			return nil, false, errWide
		}
		return &utf16Reader{in: in, order: binary.LittleEndian}, true, nil
	}
	return in, false, nil
}

// utf16Reader decodes UTF-16. Library decoders turn a broken character into U+FFFD,
// which would pass for text. This one gives a byte that is not UTF-8, which spoils its row.
type utf16Reader struct {
	in      *bufio.Reader
	order   binary.ByteOrder
	decoded []byte // not yet read
	err     error
}

const (
	unitSize        = 2
	brokenCharacter = 0xff
	firstLowHalf    = 0xdc00 // of a surrogate pair
)

// Read waits for input only if it has nothing to return.
func (u *utf16Reader) Read(p []byte) (int, error) {
	for u.err == nil && len(u.decoded) < len(p) && (len(u.decoded) == 0 || u.hasCharacter()) {
		u.decodeCharacter()
	}
	if len(u.decoded) == 0 {
		return 0, u.err
	}
	n := copy(p, u.decoded)
	u.decoded = append(u.decoded[:0], u.decoded[n:]...)
	return n, nil
}

// hasCharacter reports whether the next character can be decoded without waiting.
func (u *utf16Reader) hasCharacter() bool { return u.in.Buffered() >= 2*unitSize }

func (u *utf16Reader) decodeCharacter() {
	units, err := u.in.Peek(unitSize)
	if err != nil {
		if u.err = err; len(units) > 0 {
			u.decoded = append(u.decoded, brokenCharacter)
		}
		return
	}
	r, size := rune(u.order.Uint16(units)), unitSize
	if utf16.IsSurrogate(r) && r < firstLowHalf {
		if units, err := u.in.Peek(2 * unitSize); err == nil {
			if joined := utf16.DecodeRune(r, rune(u.order.Uint16(units[unitSize:]))); joined != utf8.RuneError {
				r, size = joined, 2*unitSize
			}
		}
	}
	if utf16.IsSurrogate(r) {
		u.decoded = append(u.decoded, brokenCharacter)
	} else {
		u.decoded = utf8.AppendRune(u.decoded, r)
	}
	_, _ = u.in.Discard(size) // they are in the buffer
}

// encodingError describes the first byte of text that is not UTF-8, or returns nil.
func (r *Reader) encodingError(text []byte) error {
	if utf8.Valid(text) {
		return nil
	}
	if r.isUTF16 {
		return errors.New("the input is UTF-16, but a character of this row is incomplete")
	}
	for {
		c, size := utf8.DecodeRune(text)
		if c == utf8.RuneError && size == 1 {
			return fmt.Errorf("byte %#02x is not UTF-8, and may be in a code page such as Windows-1252; %s", text[0], saveAsUTF8)
		}
		text = text[size:]
	}
}
