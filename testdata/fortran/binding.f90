! Calls the interface through the module with each type of argument, and prints what comes back.
! plib31: power=1
subroutine binding()
  use plib31
  implicit none
  character(len=20) :: source, style
  character(len=4) :: types(6), short
  integer :: circle, frame, group, members(4), n, err, sense, unit, angle_unit, capacities(9), on
  double precision :: rad, scale

  frame = a2p_position_relative([0D0, 0D0, 0D0, 3D0, 4D0, 0D0], TDB)
  call set_curve_style('ISO_13584_31   ', 'virtual_line')
  circle = circle_rad_a2p(2.5D0, frame, P31_FALSE, TDB)
  call arc_retrieve_rad(circle, rad)
  call arc_retrieve_sense(circle, sense)
  print '(A,F4.1,L2)', 'circle', rad, sense == P31_FALSE
  print '(A,F4.1)', 'distance', distance_2_pnt(pnt_center_arc(circle, TDB), pnt_cartesian_absolute(0D0, 0D0, 0D0, TDB))
  call retrieve_curve_style(circle, source, style)
  print '(5A)', 'style [', source, '][', style, ']'

  group = gather_ent_grp(2, [circle, frame])
  call retrieve_member_grp(group, size(members), n, members)
  print '(A,I2,L2)', 'members', n, all(members(:n) == [circle, frame])

  call inq_contour_ent(n, types, err)
  print '(A,I2,1X,6A,L1)', 'contour', n, types, err == P31_NOERROR
  call inq_ovc_unit(unit, scale, angle_unit, err)
  print '(A,2L2,F6.3,3L2)', 'units', unit == [P31_METRE, P31_INCH], scale, angle_unit == [P31_RAD, P31_DEG, P31_GRAD]
  call inq_hidden_line(on, err)
  call inq_interface_dimension(capacities, err)
  print '(A,L2,I5)', 'tables', on == P31_ON, capacities(9)
  call inq_hatching_curve_font(short, err)
  print '(2A,L2)', 'cut ', short, err == P31_ERROR

  call retrieve_curve_style(circle, source, short)
  call arc_retrieve_sense(circle, sense)
  print '(A,2L2)', 'failed', source == '', sense == P31_UNKNOWN
  call show_error()
  call retrieve_member_grp(group, 1, n, members)
  call show_error()
  circle = circle_rad_a2p(1D0, frame, P31_UNKNOWN, TDB)
  call show_error()
  call open_set(repeat('s', 20000))
  call show_error()

  call open_set('rim' // repeat(' ', 20000))
  call fix_ent(1, [group])
contains
  subroutine show_error()
    character(len=64) :: origin, text
    integer :: number
    call inq_error_state(number, origin, text, err)
    call reset_error_state()
    print '(I0,1X,A)', number, trim(origin)
  end subroutine
end subroutine
