# The program is testdata/programs/block.f.
title: Blocks
families:
  - id: block
    program: block.f
    table: sizes.csv
    series: {c: [3]}
    material: {name: Steel, density: 7850}
    formats: [p21]
    views: {solid: {}, thin: {b: 0.5}}
