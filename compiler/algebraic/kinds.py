"""The kinds of token that are not delimiters, in both algebraic languages."""

NAME, INTEGER, NUMBER, TEXT = "name", "whole number", "number", "text"
