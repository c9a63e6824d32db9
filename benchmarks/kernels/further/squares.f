C     SQUARES. FORTRAN II TWIN OF SQUARES.IAL
      N = 0
      DO 20 I = 1, 30
      DO 20 J = I, 30
      DO 20 K = J, 43
      IF (I*I + J*J - K*K) 20, 10, 20
   10 N = N + 1
   20 CONTINUE
      PRINT 91, N
   91 FORMAT (I8)
      STOP
