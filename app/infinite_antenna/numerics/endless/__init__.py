"""The endless tube, (1) and (8): its waves, surfaces, current, admittance and far field."""
