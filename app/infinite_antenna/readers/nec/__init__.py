"""The printouts of NEC-2 and its ports, of NEC-4 and of NEC-5."""
