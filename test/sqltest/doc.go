// Package sqltest runs the WHERE clauses of rules on real engines, and through the libraries that people use.
//
// SQLite is embedded. The tests on PostgreSQL are skipped unless EXPRGEN_POSTGRES names a server, as
// .ci/postgres makes it do. SQLTEST_SEED and SQLTEST_RULES widen the search for random rules.
package sqltest
