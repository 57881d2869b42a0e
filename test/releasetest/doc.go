// Package releasetest tests what a release promises: that it installs, that its
// API is the recorded one, and that code which it once generated still runs.
package releasetest
