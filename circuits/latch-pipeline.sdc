# Two clocks that are never high together.
create_clock -name phi1 -period 10 -waveform {0 4} [get_ports phi1]
create_clock -name phi2 -period 10 -waveform {5 9} [get_ports phi2]
