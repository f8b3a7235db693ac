export const common = {
  close: 'Close',
  language: 'Language',
  'language.machine-made': 'Hindi and Telugu are machine-made, and await a railway’s review.',
  training: 'TRAINING',
};
