C     IPE beam along z, in fixed form and without the module, as a
C     supplier writes for any implementation of ISO 13584-31.
      SUBROUTINE IPE(HEIGHT, FLANGE_WIDTH, WEB_THICKNESS,
     &               FLANGE_THICKNESS, ROOT_RADIUS, LENGTH)
      IMPLICIT NONE
      DOUBLE PRECISION HEIGHT, FLANGE_WIDTH, WEB_THICKNESS,
     &                 FLANGE_THICKNESS, ROOT_RADIUS, LENGTH
      INTEGER TDB, CAD
      PARAMETER (TDB = 0, CAD = 1)
      INTEGER PNT_CARTESIAN_ABSOLUTE, LIN_2_PNT, ARC_FILLET_2_ENT,
     &        CTR_GEN, APS_GEN, DIR_COMPONENT, SLD_EXTRUSION,
     &        A2P_2_DIR
      DOUBLE PRECISION X(6), Y(6)
      INTEGER CORNER(12), SIDE(16), NONE(1), I, BEAM, AXIS, PLANE
C     The right half runs upwards; the left half is its half turn.
      X(1) = FLANGE_WIDTH / 2
      X(2) = FLANGE_WIDTH / 2
      X(3) = WEB_THICKNESS / 2
      Y(1) = -HEIGHT / 2
      Y(2) = FLANGE_THICKNESS - HEIGHT / 2
      Y(3) = Y(2)
      DO 10 I = 1, 3
        X(7 - I) = X(I)
        Y(7 - I) = -Y(I)
   10 CONTINUE
      DO 20 I = 1, 6
        CORNER(I) = PNT_CARTESIAN_ABSOLUTE(X(I), Y(I), 0D0, TDB)
        CORNER(I + 6) = PNT_CARTESIAN_ABSOLUTE(-X(I), -Y(I), 0D0, TDB)
   20 CONTINUE
      DO 30 I = 1, 12
        SIDE(I) = LIN_2_PNT(CORNER(I), CORNER(MOD(I, 12) + 1), TDB)
   30 CONTINUE
      SIDE(13) = ARC_FILLET_2_ENT(SIDE(2), SIDE(3), ROOT_RADIUS, TDB)
      SIDE(14) = ARC_FILLET_2_ENT(SIDE(3), SIDE(4), ROOT_RADIUS, TDB)
      SIDE(15) = ARC_FILLET_2_ENT(SIDE(8), SIDE(9), ROOT_RADIUS, TDB)
      SIDE(16) = ARC_FILLET_2_ENT(SIDE(9), SIDE(10), ROOT_RADIUS, TDB)
      NONE(1) = 0
      CALL OPEN_SET('body')
      BEAM = SLD_EXTRUSION(APS_GEN(CTR_GEN(16, SIDE, TDB), 0, NONE,
     &       TDB), DIR_COMPONENT(0D0, 0D0, 1D0, TDB), LENGTH, CAD)
      CALL CLOSE_SET()
      CALL OPEN_SET('axis=centre_axis(body)')
      CALL SET_CURVE_STYLE('ISO_13584_31',
     &                     'alternate_long_dash_dot_line_thin')
      AXIS = LIN_2_PNT(PNT_CARTESIAN_ABSOLUTE(0D0, 0D0, 0D0, TDB),
     &       PNT_CARTESIAN_ABSOLUTE(0D0, 0D0, LENGTH, TDB), CAD)
      CALL CLOSE_SET()
      CALL OPEN_SET('web=centre_plane(body)')
      PLANE = A2P_2_DIR(PNT_CARTESIAN_ABSOLUTE(0D0, 0D0, 0D0, TDB),
     &        DIR_COMPONENT(1D0, 0D0, 0D0, TDB),
     &        DIR_COMPONENT(0D0, 1D0, 0D0, TDB), CAD)
      CALL CLOSE_SET()
      END
