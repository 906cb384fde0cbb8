//! Automata inside Markdown and LaTeX.
