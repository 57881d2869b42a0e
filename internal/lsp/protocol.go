package lsp

// The parts of the Language Server Protocol that are used. A library of them all would be larger than exprgen.

// object is JSON that is only written, and only in one place.
type object = map[string]any

type uri string

// position counts from 0, and its characters are UTF-16 code units.
type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

func (p position) isAfter(q position) bool {
	return p.Line > q.Line || p.Line == q.Line && p.Character > q.Character
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

func (r textRange) touches(other textRange) bool {
	return !r.Start.isAfter(other.End) && !other.Start.isAfter(r.End)
}

type location struct {
	URI   uri       `json:"uri"`
	Range textRange `json:"range"`
}

type textEdit struct {
	Range   textRange `json:"range"`
	NewText string    `json:"newText"`
}

type clientCapabilities struct {
	Workspace struct {
		DidChangeWatchedFiles struct{ DynamicRegistration bool }
	}
}

type initializeParams struct{ Capabilities clientCapabilities }

type documentParams struct {
	TextDocument struct {
		URI        uri
		Version    int
		LanguageID string
		Text       string
	}
}

type changeParams struct {
	documentParams
	ContentChanges []struct {
		Range *textRange // nil for the whole text
		Text  string
	}
}

type positionParams struct {
	documentParams
	Position position
}

type rangeParams struct {
	documentParams
	Range textRange
}

type diagnostic struct {
	Range    textRange `json:"range"`
	Severity int       `json:"severity"`
	Code     string    `json:"code"`
	Source   string    `json:"source"`
	Message  string    `json:"message"`
}

const quickFix = "quickfix"

type codeAction struct {
	Title       string       `json:"title"`
	Kind        string       `json:"kind"`
	Diagnostics []diagnostic `json:"diagnostics"`
	IsPreferred bool         `json:"isPreferred,omitempty"`
	Edit        struct {
		Changes map[uri][]textEdit `json:"changes"`
	} `json:"edit"`
}

type completionItem struct {
	Label      string   `json:"label"`
	Kind       int      `json:"kind"`
	Detail     string   `json:"detail,omitempty"`
	SortText   string   `json:"sortText"`
	FilterText string   `json:"filterText,omitempty"`
	TextEdit   textEdit `json:"textEdit"`
}

type completionList struct {
	IsIncomplete bool             `json:"isIncomplete"`
	Items        []completionItem `json:"items"`
}

type hoverResult struct {
	Contents struct {
		Kind  string `json:"kind"`
		Value string `json:"value"`
	} `json:"contents"`
	Range textRange `json:"range"`
}

type tokenData struct {
	Data []int `json:"data"`
}
