package typecheck
