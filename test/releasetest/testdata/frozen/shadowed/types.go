// Package shadowed redeclares built-in functions, so that its output needs runtime's.
package shadowed

const len, append = 0, 0
