"""Sentences, trees, frames and corpus queries within prose."""
