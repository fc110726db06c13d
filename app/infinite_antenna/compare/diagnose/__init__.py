"""The likely causes of an error. They explain a verdict, and never change it."""
