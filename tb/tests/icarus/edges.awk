# Turns frames into edges. A frame is a line of 0 and 1 for bits that are written, and r for a pulse
# of RD. Each edge is a line of five digits: CS, WR, RD, DATA, and whether the host drives DATA.

BEGIN { print "11110" }

{
    print "01110"
    for (i = 1; i <= length; i++) {
        step = substr($0, i, 1)
        if (step == "r") print "01110\n01010\n01110"
        else if (step != " ") print "00110\n001" step "1\n011" step "1"
    }
    print "11110"
}
