C     INSERTION. FORTRAN II TWIN OF INSERTION.IAL
      DIMENSION A(250)
      X = 0.
      DO 20 I = 1, 250
      X = X + 97.
      IF (X - 251.) 20, 10, 10
   10 X = X - 251.
   20 A(I) = X
      DO 50 I = 2, 250
      T = A(I)
      J = I - 1
   30 IF (A(J) - T) 50, 50, 40
   40 A(J+1) = A(J)
      J = J - 1
      IF (J) 50, 50, 30
   50 A(J+1) = T
      R = A(1) + A(100)*A(250)
      PRINT 90, R
   90 FORMAT (F16.7)
      STOP
