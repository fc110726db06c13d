"""The printouts of MININEC and of pymininec."""
