/** The books, and corrections. */
export const books = {
  correct: 'Correct',
  'correct.entry': 'Correct entry {{seq}} of {{section}}',
  'correct.frees-nothing':
    'A correction mends the record only. It frees no line, and changes no train, gate or working.',
  'correct.way.cancel': 'If a train will not go, the other SM must agree: “{{act}}”.',
  'correct.way.return': 'If it is entered as left, but is whole at its own station: “{{act}}”.',
  'correct.way.arrive': 'If it has arrived complete, the SM there frees the line: “{{act}}”.',
  'correct.way.danger': 'If a line shows clear and may not be, act first: “{{act}}”.',
  'correct.public':
    'The old entry stays legible. Every post of the section can read what you write, so write no Private Number.',
  struck: 'Struck through',
  'struck.reads': 'Should read:',
  'struck.out': 'Struck out.',
};
