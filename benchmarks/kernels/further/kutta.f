C     KUTTA. FORTRAN II TWIN OF KUTTA.IAL
      SLOPEF(X,Y) = X - Y*Y
      H = 1./512.
      X = 0.
      Y = 1.
      DO 10 I = 1, 512
      A = H*SLOPEF(X,Y)
      B = H*SLOPEF(X + 0.5*H, Y + 0.5*A)
      C = H*SLOPEF(X + 0.5*H, Y + 0.5*B)
      D = H*SLOPEF(X + H, Y + C)
      Y = Y + (A + 2.*B + 2.*C + D)/6.
   10 X = X + H
      PRINT 90, Y
   90 FORMAT (F16.7)
      STOP
