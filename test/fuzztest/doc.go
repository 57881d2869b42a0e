// Package fuzztest holds the fuzz targets that span the stages of the generator.
package fuzztest
