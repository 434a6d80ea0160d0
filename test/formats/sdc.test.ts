import { describe, expect, it } from 'vitest';
import { parseSdc } from '../../src/formats/sdc.js';
import { refusal } from './helpers.js';

const waveforms = (text: string) =>
  Object.fromEntries(
    [...parseSdc(text, 't.sdc').schedule.levels].map(([name, levels]) => [name, levels.join('')]),
  );

describe('SDC', () => {
  it('cuts the common period at every edge', () => {
    const text =
      'create_clock -period 10 [get_ports a]\ncreate_clock -name B -period 15.0 -waveform {5 10} [get_ports {b}]';
    expect(parseSdc(text, 't.sdc').schedule).toMatchObject({ period: 30, starts: [0, 5, 10, 15, 20, 25] });
    expect(waveforms(text)).toEqual({ a: '101010', b: '010010' });
  });

  it('takes waveforms that wrap, have several pulses, or start late', () => {
    expect(waveforms('create_clock -period 4 -waveform {3 5} a')).toEqual({ a: '101' });
    expect(waveforms('create_clock -per 8 -waveform { 0 1 4 5 } {a c[0]}')).toEqual({
      a: '1010',
      'c[0]': '1010',
    });
    expect(waveforms('create_clock -period 0.3 a\ncreate_clock -period 0.1 b').b).toBe('101010');
  });

  it('reads variables, expressions, continuations and comments', () => {
    const text =
      '# a {comment\nset p 10.0; set junk [all_inputs]\ncreate_clock -period $p \\\n -waveform [list [expr $p/4] [expr {(${p} + 5) / 2}]] "a"';
    expect(parseSdc(text, 't.sdc').schedule.starts).toEqual([0, 2.5, 7.5]);
  });

  it('notes what it ignores', () => {
    const text =
      'create_clock -period 2 a\ncreate_clock -name v -period 7\nset_input_delay 1 -clock v [all_inputs]';
    expect(parseSdc(text, 't.sdc').notes).toEqual([
      'the clock on line 2 is on no port, and plays no part',
      'only create_clock is read; ignored: set_input_delay',
    ]);
  });

  it.each([
    ['create_clock -period 10 a\ncreate_clock -period 3.333 b', /no common multiple .*a \(10\), b \(3.333\)/],
    ['\ncreate_clock a', /t.sdc:2: .*needs a period/],
    ['create_clock -period 10ns a', /'10ns' is no time/],
    ['create_clock -period 4 -waveform {2 1} a', /waveform/],
    ['create_clock -period 4 -waveform {0 4} a', /waveform/],
    ['create_clock -period $p a', /'p' is not set/],
    ['create_clock -period 2 a\ncreate_clock -add -period 4 a', /t.sdc:2: 'a' gets a second clock/],
    ['create_clock -period 2 [get_pins u/Y]', /beyond the Tcl/],
    ['if {$fast} { create_clock -period 2 a }', /'if' may define clocks/],
    ['create_clock -period 2 [get_ports a', /lacks its closing \]/],
    ['set_load 1 a', /no create_clock/],
  ])('refuses %j', (text, cause) => {
    expect(refusal(() => parseSdc(text, 't.sdc'))).toMatch(cause);
  });
});
