package rawjson

import "time"

// Time is Unmarshal for a time, without the allocation that package time makes for a zone such as +05:30.
func Time(s *Scanner, v *time.Time) {
	raw := s.raw()
	offset, hasOffset := zoneOffset(raw)
	if hasOffset { // read it as if it were in UTC
		raw = s.copyOf(raw)[:len(raw)-len(`+05:30"`)]
		raw = append(raw, `Z"`...)
	}
	if v.UnmarshalJSON(raw) != nil {
		s.fail()
	} else if hasOffset {
		*v = s.inZone(v.Add(-time.Duration(offset)*time.Second), offset)
	}
}

// zoneOffset returns the seconds east of UTC that a quoted time ends with, if it ends with a valid offset.
func zoneOffset(quoted []byte) (seconds int, ok bool) {
	if len(quoted) < len(`"+05:30"`) {
		return 0, false
	}
	zone := quoted[len(quoted)-len(`+05:30"`):]
	hours, minutes := twoDigits(zone[1:]), twoDigits(zone[4:])
	if seconds = 60 * (60*hours + minutes); zone[0] == '-' {
		seconds = -seconds
	}
	hasPunctuation := (zone[0] == '+' || zone[0] == '-') && zone[3] == ':' && zone[6] == '"'
	return seconds, hasPunctuation && hours < 24 && minutes < 60
}

// twoDigits returns 100 if b does not start with two.
func twoDigits(b []byte) int {
	if tens, ones := b[0]-'0', b[1]-'0'; tens <= 9 && ones <= 9 {
		return int(10*tens + ones)
	}
	return 100
}

// inZone gives t the location that package time would: the local one if that has the offset.
func (s *Scanner) inZone(t time.Time, offset int) time.Time {
	if _, local := t.Local().Zone(); local == offset {
		return t.Local()
	}
	if s.zones[offset] == nil {
		if s.zones == nil {
			s.zones = map[int]*time.Location{}
		}
		s.zones[offset] = time.FixedZone("", offset)
	}
	return t.In(s.zones[offset])
}
