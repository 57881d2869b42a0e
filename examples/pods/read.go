package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	corev1 "k8s.io/api/core/v1"
	kubejson "k8s.io/apimachinery/pkg/util/json"
)

const expectedInput = `want what "kubectl get pods -o json" prints`

// readPods reads Pods and lists of Pods, one JSON document after another.
func readPods(r io.Reader) ([]corev1.Pod, error) {
	// Windows PowerShell redirects output as UTF-16 with a byte-order mark.
	text, err := io.ReadAll(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	if err != nil {
		return nil, err
	}
	if len(bytes.TrimSpace(text)) == 0 {
		return nil, errors.New("no input; " + expectedInput)
	}
	var pods []corev1.Pod
	decoder := json.NewDecoder(bytes.NewReader(text))
	for {
		var document json.RawMessage
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return pods, nil
		} else if err != nil {
			return nil, syntaxError(text, err)
		}
		more, err := decodePods(document, "")
		if err != nil {
			return nil, err
		}
		pods = append(pods, more...)
	}
}

func syntaxError(text []byte, err error) error {
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	switch {
	case !ok:
		return errors.New("the JSON is cut short")
	case bytes.IndexByte(text, 0) >= 0:
		return errors.New("not UTF-8, nor UTF-16 with a byte-order mark")
	}
	line := 1 + bytes.Count(text[:max(syntax.Offset-1, 0)], []byte("\n"))
	return fmt.Errorf("line %d: not JSON (%w); %s", line, err, expectedInput)
}

// decodePods decodes a Pod or a list. The document has defaultKind if it names no kind itself.
// Keys are case-sensitive, as they are to Kubernetes.
func decodePods(document []byte, defaultKind string) ([]corev1.Pod, error) {
	if !bytes.HasPrefix(document, []byte("{")) {
		return nil, errors.New("not a JSON object; " + expectedInput)
	}
	header := struct {
		Kind  string            `json:"kind"`
		Items []json.RawMessage `json:"items"`
	}{Kind: defaultKind}
	if err := kubejson.Unmarshal(document, &header); err != nil {
		return nil, err
	}
	switch header.Kind {
	case "Pod":
		return decodePod(document)
	case "List":
		return decodeItems(header.Items, "")
	case "PodList": // the API server leaves the kind out of its items
		return decodeItems(header.Items, "Pod")
	default:
		return nil, fmt.Errorf("kind is %q; %s", header.Kind, expectedInput)
	}
}

func decodeItems(items []json.RawMessage, defaultKind string) ([]corev1.Pod, error) {
	var pods []corev1.Pod
	for i, item := range items {
		more, err := decodePods(item, defaultKind)
		if err != nil {
			return nil, fmt.Errorf("items[%d]: %w", i, err)
		}
		pods = append(pods, more...)
	}
	return pods, nil
}

func decodePod(document []byte) ([]corev1.Pod, error) {
	var pod corev1.Pod
	if err := kubejson.Unmarshal(document, &pod); err != nil {
		return nil, fmt.Errorf("not a valid Pod: %w", err)
	}
	if len(pod.Spec.Containers) == 0 {
		return nil, fmt.Errorf("%s has no spec.containers", podName(&pod))
	}
	return []corev1.Pod{pod}, nil
}
