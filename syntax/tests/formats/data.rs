//! Automata as JSON and YAML.
