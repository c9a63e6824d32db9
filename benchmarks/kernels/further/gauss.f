C     GAUSS. FORTRAN II TWIN OF GAUSS.IAL
      DIMENSION A(25,26), X(25)
      DO 20 I = 1, 25
      DO 10 J = 1, 26
   10 A(I,J) = 1./FLOATF(I + J)
   20 A(I,I) = A(I,I) + 3.
      DO 30 K = 1, 24
      L = K + 1
      DO 30 I = L, 25
      F = A(I,K)/A(K,K)
      DO 30 J = K, 26
   30 A(I,J) = A(I,J) - F*A(K,J)
      X(25) = A(25,26)/A(25,25)
      DO 50 K = 1, 24
      I = 25 - K
      S = A(I,26)
      L = I + 1
      DO 40 J = L, 25
   40 S = S - A(I,J)*X(J)
   50 X(I) = S/A(I,I)
      R = 100.*X(1)
      PRINT 90, R
   90 FORMAT (F16.7)
      STOP
