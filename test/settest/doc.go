// Package settest compiles and runs membership rules, and compares each with a map.
package settest
