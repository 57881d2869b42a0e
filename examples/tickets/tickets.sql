CREATE TABLE tickets (
	id        INTEGER PRIMARY KEY,
	title     TEXT NOT NULL,
	state     TEXT NOT NULL,
	owner     TEXT NOT NULL,
	team      TEXT,
	is_public BOOLEAN NOT NULL,
	opened    DATETIME NOT NULL
);
CREATE INDEX tickets_by_state ON tickets (state);

INSERT INTO tickets VALUES
	(1, 'Login page is slow', 'open', 'ada', NULL, FALSE, '2026-02-27 09:00:00'),
	(2, 'Typo on the LOGIN button', 'open', 'bo', 'web', TRUE, '2026-03-01 00:00:00'),
	(3, 'Rotate the signing keys', 'open', 'bo', NULL, FALSE, '2026-03-02 14:30:00'),
	(4, 'Login fails for ÉLODIE', 'closed', 'cy', 'web', FALSE, '2026-03-03 08:15:00'),
	(5, 'Disk is 100% full', 'blocked', 'cy', 'ops', FALSE, '2026-03-05 23:59:59');
