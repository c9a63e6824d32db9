C     POWER. FORTRAN II TWIN OF POWER.IAL
      DIMENSION A(15,15), X(15), Y(15)
      N = 15
      DO 10 I = 1, N
      X(I) = 1.
      DO 10 J = 1, N
   10 A(I,J) = 1./FLOATF(I + J - 1)
      DO 50 L = 1, 30
      B = 0.
      DO 40 I = 1, N
      Y(I) = 0.
      DO 20 J = 1, N
   20 Y(I) = Y(I) + A(I,J)*X(J)
      IF (ABSF(Y(I)) - B) 40, 40, 30
   30 B = ABSF(Y(I))
   40 CONTINUE
      DO 50 I = 1, N
   50 X(I) = Y(I)/B
      PRINT 90, B
   90 FORMAT (F16.7)
      STOP
