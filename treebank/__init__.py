"""Profiles, sentences, trees and semantics, and the questions asked of them."""
