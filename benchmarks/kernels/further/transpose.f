C     TRANSPOSE. FORTRAN II TWIN OF TRANSPOSE.IAL
      DIMENSION A(30,30), B(30,30)
      DO 10 I = 1, 30
      DO 10 J = 1, 30
   10 A(I,J) = 2*I + J
      DO 30 L = 1, 10
      DO 20 I = 1, 30
      DO 20 J = 1, 30
   20 B(J,I) = A(I,J)
      DO 30 I = 1, 30
      DO 30 J = 1, 30
   30 A(I,J) = B(I,J) + 1.
      PRINT 90, A(3,7)
   90 FORMAT (F16.7)
      STOP
