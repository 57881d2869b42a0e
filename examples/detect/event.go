package main

//go:generate go tool exprgen
//exprgen:file "detections.expr"

// Event is the start of a Windows process, with the field names that Sysmon gives it.
type Event struct {
	Computer    string
	User        string
	Image       string
	CommandLine string
	ParentImage string
}
