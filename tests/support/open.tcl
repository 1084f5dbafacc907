# Opens each STEP file that $PLIB31_MEASURE lists as a document, and prints its parts' names and places as a line of JSON.
pload MODELING OCAF XDE

proc numbers {values} {
    return "\[[join $values {, }]\]"
}

proc box {name} {
    global $name
    bounding $name -optimal -noTriangulation -save x1 y1 z1 x2 y2 z2
    return [numbers [lmap bound {x1 y1 z1 x2 y2 z2} {dval $bound}]]
}

proc boxes {kind} {
    return [numbers [lmap name [uplevel #0 explode all $kind] {box $name}]]
}

foreach path [split $env(PLIB31_MEASURE) "\n"] {
    ReadStep document $path
    XGetOneShape whole document
    compound whole all
    set names [lmap label [XGetTopLevelShapes document] {string cat {"} [GetName document $label] {"}}]
    puts "\nmeasured \{\"names\": [numbers $names], \"box\": [box all], \"solids\": [boxes So], \"vertices\": [boxes V]\}"
    Close document
}
