// Package doctest has only tests. They run the examples of the manual, so that its pages stay true.
package doctest
