package guest

import (
	"context"
	"encoding"
	"encoding/json"
	"errors"
	"reflect"
	"strings"
	"time"
	"unicode/utf8"
)

// Arg is the value of a parameter after the row.
type Arg struct {
	Source Source
	Text   string // as the user typed it
}

// Source is where the value of an Arg comes from.
type Source int

// The sources.
const (
	Typed      Source = iota // its Text
	Background               // context.Background()
	Zero                     // its type
)

// ArgProblem tells of the first Arg that does not fit its parameter.
type ArgProblem struct {
	Index  int
	Reason string // "" if all fit
}

func decodeArgs(given []Arg, params []reflect.Type) ([]reflect.Value, ArgProblem) {
	values := make([]reflect.Value, len(given))
	for i, arg := range given {
		value := reflect.New(params[i]).Elem()
		switch arg.Source {
		case Background:
			value.Set(reflect.ValueOf(context.Background()))
		case Typed:
			if err := catchPanic(func() error { return decodeArg(arg.Text, value) }); err != nil {
				return nil, ArgProblem{Index: i, Reason: "cannot take this value: " + reason(err)}
			}
		}
		values[i] = value
	}
	return values, ArgProblem{}
}

// decodeArg sets value from JSON, or from the plainer forms that people type in a shell.
func decodeArg(text string, value reflect.Value) error {
	if !utf8.ValidString(text) {
		return errors.New("it is not UTF-8")
	}
	if strings.TrimSpace(text) == "null" {
		switch value.Kind() {
		case reflect.Pointer, reflect.Map, reflect.Slice, reflect.Interface, reflect.Func, reflect.Chan:
			return nil
		case reflect.String:
			return decodeJSON(quote(text), value)
		}
		if _, hasOwnMeaning := value.Addr().Interface().(json.Unmarshaler); !hasOwnMeaning || value.Type() == reflect.TypeOf(time.Time{}) {
			return errors.New("the type has no null") // encoding/json would leave a zero
		}
	}
	if value.Kind() == reflect.Pointer {
		value.Set(reflect.New(value.Type().Elem()))
		return decodeArg(text, value.Elem())
	}

	var err error
	switch target := value.Addr().Interface().(type) {
	case *time.Time:
		*target, err = parseTime(unquote(text))
	case *time.Duration:
		*target, err = parseDuration(text)
	default:
		if err = decodeJSON(text, value); err != nil && mayLackQuotes(text, value) {
			errQuoted := decodeJSON(quote(text), value)
			if errQuoted == nil || !json.Valid([]byte(text)) {
				err = errQuoted
			}
		}
	}
	return err
}

func decodeJSON(text string, value reflect.Value) error {
	if err := json.Unmarshal([]byte(text), new(json.RawMessage)); err != nil {
		return errors.New("invalid JSON: " + err.Error())
	}
	value.Set(reflect.Zero(value.Type())) // an earlier attempt may have filled a part
	decoder := newDecoder([]byte(text))
	decoder.DisallowUnknownFields() // a misspelt key would silently change every answer
	return decoder.Decode(value.Addr().Interface())
}

// mayLackQuotes reports whether text can be meant as a string for value.
func mayLackQuotes(text string, value reflect.Value) bool {
	if strings.HasPrefix(text, `"`) {
		return false
	}
	if _, parsesText := value.Addr().Interface().(encoding.TextUnmarshaler); parsesText || value.Kind() == reflect.String {
		return true
	}
	// These take more than strings, so text that starts with a bracket is broken JSON.
	_, parsesJSON := value.Addr().Interface().(json.Unmarshaler)
	return (parsesJSON || value.Kind() == reflect.Interface) && strings.IndexAny(strings.TrimSpace(text), "[{") != 0
}

func parseTime(text string) (time.Time, error) {
	if text == "now" {
		return time.Now(), nil
	}
	for _, layout := range []string{time.RFC3339, "2006-01-02 15:04:05Z07:00", "2006-01-02"} {
		if parsed, err := time.Parse(layout, text); err == nil {
			return parsed, nil
		}
	}
	return time.Time{}, errors.New("write a time with its zone, as in 2026-01-31T09:00:00Z, a date such as 2026-01-31, or now")
}

func parseDuration(text string) (time.Duration, error) {
	duration, err := time.ParseDuration(unquote(text))
	if err != nil && json.Unmarshal([]byte(text), &duration) != nil {
		return 0, errors.New("write a duration such as 90s or 1h30m; the largest unit is h")
	}
	return duration, nil
}

func quote(text string) string {
	quoted, _ := json.Marshal(text) // a string cannot fail
	return string(quoted)
}

// unquote returns the content of a JSON string, and any other text as it is.
func unquote(text string) string {
	var content string
	if json.Unmarshal([]byte(text), &content) != nil {
		return text
	}
	return content
}
