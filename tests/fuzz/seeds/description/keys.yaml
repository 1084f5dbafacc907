title: Blocks
supplier: {name: Example Works}
language: deu
shared: [&steel {material: {name: Steel, density: 7850}}]
families:
  - <<: [*steel]
    id: block
    program: block.f
    table: t.csv
    name: "{size}x{c}"
    article: '{size}-{c}'
    series: {c: {values: [5, 1/2 in], min: least, max: 20}, finish: [zinc, black]}
    columns: {a: {label: Width, unit: mm, id: EW-1, hidden: no}}
    sets: {body: {colour: "#b8bcc2", component: true, material: Brass}}
    views: {solid: {}, thin: {power: 1, b: 0.5, formats: [p21], parameters: {title: x}}}
    protocol: ap242
    encoding: CP1251
    delimiter: tab
    memory_limit: 100
