gtkwave::/Time/Zoom/Zoom_Full
