set period 8
create_clock -period [expr $period / 2] -waveform {1 3} [get_ports fast]
create_clock -period $period -waveform {2 5} [get_ports early]
create_clock -period $period -waveform {4 7} [get_ports late]
create_clock -period [expr $period * 2] -waveform {8 16} [get_ports slow]
