! The benchmark's part: a hexagon prism less a cylinder, as occt_peer.cpp builds it.
subroutine nut(d, s, m)
  implicit none
  double precision :: d, s, m
  integer, parameter :: tdb = 0, cad = 1
  integer, external :: a1p_gen, aps_gen, ctr_gen, cyl_gen, difference_sld, dir_component, lin_2_pnt, &
                       pnt_cartesian_absolute, pnt_polar_absolute, sld_extrusion
  integer :: i, corners(0:5), sides(0:5), holes(1), axis, face, prism, base, made

  do i = 0, 5
    corners(i) = pnt_polar_absolute(60d0 * i, 0d0, s / sqrt(3d0), tdb)
  end do
  do i = 0, 5
    sides(i) = lin_2_pnt(corners(i), corners(mod(i + 1, 6)), tdb)
  end do
  holes = 0
  face = aps_gen(ctr_gen(6, sides, tdb), 0, holes, tdb)
  axis = dir_component(0d0, 0d0, 1d0, tdb)
  prism = sld_extrusion(face, axis, m, tdb)
  base = a1p_gen(pnt_cartesian_absolute(0d0, 0d0, 0d0, tdb), axis, tdb)
  made = difference_sld(prism, cyl_gen(d / 2, m, base, tdb), cad)
end subroutine nut
