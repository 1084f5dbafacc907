# A small library: plib31 publish examples/demo.yaml --out site
title: Nuts and washers
supplier: {name: Example Works}
families:
  - id: nut
    title: ISO 4032 hexagon nut
    program: iso4032_nut.f90
    table: iso4032_nut.csv
    material: &steel {name: Steel, density: 7850}
    columns:
      d: {label: Thread diameter, unit: mm}
      pitch: {label: Thread pitch, unit: mm}
      across_flats: {label: Width across flats, unit: mm}
      height: {label: Height, unit: mm}
    sets: {body: {colour: "#b8bcc2"}}
    views:
      solid: {title: Solid}
      section: {title: Half section, power: 1}
  - id: washer
    title: ISO 7089 plain washer
    program: iso7089_washer.c
    table: iso7089_washer.csv
    material: *steel
    columns:
      d: {label: For thread diameter, unit: mm}
      bore: {label: Bore, unit: mm}
      outside_dia: {label: Outside diameter, unit: mm}
      thickness: {label: Thickness, unit: mm}
      thickness_max: {label: Greatest thickness, unit: mm}
