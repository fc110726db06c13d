"""What a time-domain solver records: a port's voltage and current, a probe's current, a drive."""
