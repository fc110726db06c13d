"""Kunz's tables, figures and claims, computed as data."""
