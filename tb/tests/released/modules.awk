# Turns a release's modules.txt into a bench that prints each difference from today's modules.
# A missing name does not compile, and nor does an input that has become an output.
# A parameter is NAME=DEFAULT or NAME=DEFAULT/OTHER. OTHER is passed by position, and so shows a
# parameter that has been pushed along by a new one.

function check(condition, complaint) {
    printf "  initial #1 if (!(%s)) $display(\"%s: %s\");\n", condition, module, complaint
}

function join(list, item) {
    return list == "" ? item : list ", " item
}

function end_module() {
    if (module == "") return
    print "  " module " with_defaults (" ports ");"
    if (values != "") print "  " module " #(" values ") by_position ();"
    print "endmodule"
    ports = values = ""
}

$1 == "module" {
    end_module()
    module = $2
    print "module released_" module ";\n  integer x;"
}

$1 == "parameter" {
    for (i = 2; i <= NF; i++) {
        split($i, part, "=")
        last = split(part[2], value, "/")
        values = join(values, value[last])
        check("with_defaults." part[1] " == " value[1], part[1] " has another default")
        check("by_position." part[1] " == " value[last], part[1] " has moved")
    }
}

$1 ~ /^(input|output|inout|open-drain)$/ {
    for (i = 2; i <= NF; i++) {
        bits = split($i, part, ":") == 2 ? part[2] : 1
        name = part[1]
        ports = join(ports, "." name "(" name ")")
        print "  " ($1 == "input" ? "reg" : "wire") " [" bits - 1 ":0] " name ";"
        check("$bits(with_defaults." name ") == " bits, name " has another width")
        if ($1 == "output") check(name " !== " bits "'bz", name " is not driven")
    }
}

$1 == "task" {
    for (i = 2; i <= NF; i++) print "  initial if (x === 0) with_defaults." $i ";"
}

END { end_module() }
