# Words of odd length
S -> aA | bB
A -> aS | bS | ε
B -> aS | bS   # the twin
   | ε
