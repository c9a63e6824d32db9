C     SELECTION. FORTRAN II TWIN OF SELECTION.IAL
      DIMENSION M(250)
      IX = 0
      DO 20 I = 1, 250
      IX = IX + 97
      IF (IX - 251) 20, 10, 10
   10 IX = IX - 251
   20 M(I) = IX
      DO 50 I = 1, 249
      K = I
      L = I + 1
      DO 40 J = L, 250
      IF (M(J) - M(K)) 30, 40, 40
   30 K = J
   40 CONTINUE
      IT = M(I)
      M(I) = M(K)
   50 M(K) = IT
      K = M(1) + M(100) + M(250)
      PRINT 91, K
   91 FORMAT (I8)
      STOP
