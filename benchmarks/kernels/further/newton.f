C     NEWTON. FORTRAN II TWIN OF NEWTON.IAL
      S = 0.
      DO 30 I = 1, 300
      A = I
      X = A
   10 Y = 0.5*(X + A/X)
      IF (ABSF(Y - X) - 0.0001) 30, 30, 20
   20 X = Y
      GO TO 10
   30 S = S + Y
      PRINT 90, S
   90 FORMAT (F16.7)
      STOP
