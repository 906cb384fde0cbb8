# Words of odd length
@NFA-explicit
%Alphabet-auto
%Initial q0
%Final q1 q2
q0 a q1
q0 b q2
q1 a q0
q1 b q0
q2 a q0 # the twin
q2 b q0
