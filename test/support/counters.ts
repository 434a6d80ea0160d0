/** Two counters modulo `2 ** bits` that count when `enable` is 1, as .bench text. `y` is 1 at the last count. */

export function binaryCounter(bits) {
  const lines = ['INPUT(enable)', 'OUTPUT(y)', 'c0 = BUFF(enable)'];
  for (let i = 0; i < bits; i++) {
    lines.push(`q${i} = DFF(d${i})`, `d${i} = XOR(q${i}, c${i})`, `c${i + 1} = AND(q${i}, c${i})`);
  }
  return [...lines, `y = BUFF(c${bits})`].join('\n');
}

export function oneHotCounter(bits) {
  const size = 2 ** bits;
  const lines = ['INPUT(enable)', 'OUTPUT(y)', 'hold = NOT(enable)', `y = AND(h${size - 1}, enable)`];
  for (let i = 0; i < size; i++) {
    lines.push(`h${i} = DFF${i === 0 ? 1 : 0}(d${i})`, `d${i} = OR(stay${i}, move${i})`);
    lines.push(`stay${i} = AND(h${i}, hold)`, `move${i} = AND(h${(i + size - 1) % size}, enable)`);
  }
  return lines.join('\n');
}
