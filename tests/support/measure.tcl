# Imports each STEP file that $PLIB31_MEASURE lists, one a line, and prints its measures as a line of JSON.
pload MODELING DATAEXCHANGE

proc measure {path} {
    global imported all
    compound imported
    catch {testreadstep $path imported}
    compound imported all
    set result [dict create volume 0 area 0 length 0 x 0 y 0 z 0]
    set counts [nbshapes all -t]
    foreach {key kind} {solids SOLID shells SHELL faces FACE edges EDGE vertices VERTEX} {
        regexp " $kind\\s*:\\s*(\\d+)" $counts -> value
        dict set result $key $value
    }
    dict set result valid [string match "*seems to be valid*" [checkshape all]]
    if {[dict get $result solids]} {
        set report [vprops all 1e-10 -full]
        foreach {key label} {volume {Mass\s*:} x {X\s*=} y {Y\s*=} z {Z\s*=}} {
            regexp "$label\\s*(\\S+)" $report -> value
            dict set result $key $value
        }
    }
    if {[dict get $result faces]} {
        dict set result area [lindex [sprops all 1e-10 -full] 2]
    }
    if {[dict get $result edges]} {
        dict set result length [lindex [lprops all -full] 2]
    }
    return $result
}

foreach path [split $env(PLIB31_MEASURE) "\n"] {
    set fields {}
    dict for {key value} [measure $path] {
        lappend fields "\"$key\": $value"
    }
    puts "\nmeasured \{[join $fields {, }]\}"
}
