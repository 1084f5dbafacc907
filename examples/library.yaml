# The example library: plib31 publish examples/library.yaml --out library
title: Example parts library
supplier: {name: Example Works}
description: Fasteners, bearings, pipe fittings, profiles and other parts, in every size, for CAD and for the archive.

shared:
  - &common
    formats: [p21, xml, step]
    material: {name: Steel, density: 7850}
    sets: {body: {colour: "#b8bcc2"}}
  - &with_section
    solid: {title: Solid}
    section: {title: Half section, power: 1, formats: [p21, svg, dxf]}
  - &thread
    size: {label: Size}
    d: {label: Thread diameter, unit: mm, id: EW-THREAD-DIAMETER}
    pitch: {label: Thread pitch, unit: mm, id: EW-THREAD-PITCH}
  - &shank
    <<: *thread
    length: &length {label: Length, unit: mm, id: EW-LENGTH}
    head_height: {label: Head height, unit: mm}
    underhead_radius: {label: Radius under head, unit: mm}
    length_min: {label: Shortest length, unit: mm, hidden: true}
    length_max: {label: Longest length, unit: mm, hidden: true}
  - &lengths
    length:
      values: [2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 80, 90, 100, 110, 120, 130,
               140, 150, 160, 180, 200, 220, 240, 260, 280, 300, 320, 340, 360]
      min: length_min
      max: length_max
  - &flats {label: Width across flats, unit: mm, id: EW-ACROSS-FLATS}
  - &bore {label: Bore, unit: mm, id: EW-BORE}
  - &outside {label: Outside diameter, unit: mm, id: EW-OUTSIDE-DIAMETER}
  - &height {label: Height, unit: mm}
  - &width {label: Width, unit: mm}
  - &thickness {label: Thickness, unit: mm}

families:
  - <<: *common
    id: iso4014_bolt
    title: ISO 4014 hexagon head bolt
    class: Bolt
    program: iso4014_bolt.f90
    table: iso4014_bolt.csv
    name: "{size}x{length}"
    article: "EW-4014-{size}x{length}"
    series: *lengths
    columns:
      <<: *shank
      across_flats: *flats
      thread_len_to_125: {label: Thread length up to 125, unit: mm}
      thread_len_to_200: {label: Thread length up to 200, unit: mm}
      thread_len_over_200: {label: Thread length over 200, unit: mm}
    views:
      solid: {title: Solid}
      outline: {title: Outline, power: 1, formats: [p21, svg, dxf]}

  - <<: *common
    id: iso4762_screw
    title: ISO 4762 socket head cap screw
    class: Screw
    program: iso4762_screw.c
    table: iso4762_screw.csv
    name: "{size}x{length}"
    series: *lengths
    sets: {body: {colour: "#4a4e55"}}
    columns:
      <<: *shank
      head_dia: {label: Head diameter, unit: mm}
      socket_flats: {label: Socket size, unit: mm}
      socket_depth: {label: Socket depth, unit: mm}
      thread_len: {label: Thread length of long screws, unit: mm}

  - <<: *common
    id: iso4032_nut
    title: ISO 4032 hexagon nut
    class: Nut
    program: iso4032_nut.f90
    table: iso4032_nut.csv
    columns: {<<: *thread, across_flats: *flats, height: *height}
    views: *with_section

  - <<: *common
    id: din1587_cap_nut
    title: DIN 1587 domed cap nut
    class: Nut
    program: din1587_cap_nut.py
    table: din1587_cap_nut.csv
    material: {name: Brass, density: 8470}
    sets: {body: {colour: "#c9a94e"}}
    columns:
      <<: *thread
      across_flats: *flats
      height: *height
      hexagon_height: {label: Hexagon height, unit: mm}
      dome_dia: {label: Dome diameter, unit: mm}
      thread_depth: {label: Thread depth, unit: mm}

  - <<: *common
    id: iso7089_washer
    title: ISO 7089 plain washer
    class: Washer
    program: iso7089_washer.c
    table: iso7089_washer.csv
    columns:
      d: {label: For thread diameter, unit: mm}
      bore: *bore
      outside_dia: *outside
      thickness: *thickness
      thickness_max: {label: Greatest thickness, unit: mm}

  - <<: *common
    id: din6885_key
    title: DIN 6885 parallel key, form A
    class: Key
    program: din6885_key.py
    table: din6885_key.csv
    columns: {width: *width, height: *height, length: *length}

  - <<: *common
    id: ball_bearing
    title: Deep groove ball bearing
    description: Series 60 and 62, open and without the cage. Only the boundary dimensions are standard.
    class: Bearing
    program: ball_bearing.c
    table: ball_bearing.csv
    material: {name: Bearing steel, density: 7810}
    sets:
      inner ring: {colour: "#aab0b8", component: true}
      outer ring: {colour: "#8e959e", component: true}
      balls: {colour: "#e4e7eb", component: true}
    columns: {bore: *bore, outside_dia: *outside, width: *width}
    views: *with_section

  - <<: *common
    id: spur_gear
    title: Spur gear
    description: The pressure angle is 20 degrees. The flanks are arcs, and no pattern for cutting teeth. The sizes are illustrative.
    class: Gear
    program: spur_gear.c
    table: spur_gear.csv
    columns: {module: {label: Module, unit: mm}, teeth: {label: Teeth}, width: *width, bore: *bore}
    views:
      solid: {title: Solid, detail: 1}
      simplified: {title: Without teeth, detail: 0}

  - <<: *common
    id: compression_spring
    title: Compression spring
    description: The sizes are illustrative, and not for ordering or design.
    class: Spring
    program: compression_spring.c
    table: compression_spring.csv
    material: {name: Spring steel, density: 7850}
    columns:
      wire_dia: {label: Wire diameter, unit: mm}
      mean_dia: {label: Mean diameter, unit: mm}
      free_length: {label: Free length, unit: mm}
      coils: {label: Coils}

  - <<: *common
    id: en1092_flange
    title: EN 1092-1 plate flange
    class: Flange
    program: en1092_flange.f90
    table: en1092_flange.csv
    columns:
      outside_dia: *outside
      bore: *bore
      thickness: *thickness
      bolt_circle_dia: {label: Bolt circle, unit: mm}
      hole_count: {label: Holes}
      hole_dia: {label: Hole diameter, unit: mm}
      bolt: {label: Bolt}
    views: *with_section

  - <<: *common
    id: pipe_tee
    title: Equal pipe tee
    class: Pipe fitting
    program: pipe_tee.c
    table: pipe_tee.csv
    columns:
      outside_dia: *outside
      wall: {label: Wall thickness, unit: mm}
      centre_to_end: {label: Centre to end, unit: mm}

  - <<: *common
    id: ipe_beam
    title: IPE beam
    class: Beam
    program: ipe_beam.f
    table: ipe_beam.csv
    sets: {body: {colour: "#9c4a35"}}
    columns:
      height: *height
      length: *length
      flange_width: {label: Flange width, unit: mm}
      web_thickness: {label: Web thickness, unit: mm}
      flange_thickness: {label: Flange thickness, unit: mm}
      root_radius: {label: Root radius, unit: mm}

  - <<: *common
    id: t_slot_profile
    title: T-slot profile
    description: The sizes are illustrative, and not for ordering or design.
    class: Profile
    program: t_slot_profile.c
    table: t_slot_profile.csv
    name: "{size}x{length}"
    series: {length: [100, 250, 500, 1000]}
    material: {name: Aluminium, density: 2700}
    sets: {body: {colour: "#d3d7dc"}}
    columns:
      size: {label: Size}
      side: {label: Side, unit: mm}
      slot_width: {label: Slot width, unit: mm}
      cavity_width: {label: Cavity width, unit: mm}
      lip: {label: Lip thickness, unit: mm}
      slot_depth: {label: Slot depth, unit: mm}
      bore: *bore
      length: *length

  - <<: *common
    id: soic_package
    title: Small outline package
    description: The sizes are illustrative, and not for ordering or design.
    class: Electronic package
    program: soic_package.c
    table: soic_package.csv
    material: {name: Epoxy moulding compound, density: 1900}
    sets:
      body: {colour: "#26282b"}
      leads: {colour: "#d9b44a", material: {name: Copper alloy, density: 8900}}
    columns:
      pins: {label: Pins}
      pitch: {label: Lead pitch, unit: mm}
      length: *length
      width: *width
      height: *height
      span: {label: Lead span, unit: mm}
