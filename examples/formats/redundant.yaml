# Words of odd length
states: [q0, q1, q2]
input_alphabet: [a, b]
start_state: q0
accept_states: [q1, q2]
delta:
  q0:
    a: q1
    b: q2
  q1: {a: q0, b: q0}
  q2: {a: q0, b: q0}  # the twin
