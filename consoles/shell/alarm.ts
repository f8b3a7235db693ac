/** The page's sounds. Each is a loop that the browser plays by itself, so a hidden tab's slow timers do not matter. */
import { Signal } from '../ui/signal.js';

export type Sound = 'danger' | 'ring';

type Note = [fromSeconds: number, toSeconds: number, hertz: number];

const TUNES: Record<Sound, { seconds: number; notes: Note[]; buzzMs: number[] }> = {
  ring: {
    seconds: 3,
    notes: [
      [0, 0.2, 880],
      [0.3, 0.6, 1175],
    ],
    buzzMs: [200, 100, 200],
  },
  danger: {
    seconds: 0.6,
    notes: [
      [0, 0.3, 960],
      [0.3, 0.6, 640],
    ],
    buzzMs: [800, 200, 800, 200, 800],
  },
};

/** A browser plays nothing until the person has touched the page. */
export const isSoundBlocked = new Signal(true);

let audio: AudioContext | undefined;

function context(): AudioContext | undefined {
  if (audio || !('AudioContext' in window)) return audio;
  const made = (audio = new AudioContext());
  made.onstatechange = () => isSoundBlocked.set(made.state !== 'running');
  isSoundBlocked.set(made.state !== 'running');
  return made;
}

function render(made: AudioContext, sound: Sound): AudioBuffer {
  const { seconds, notes } = TUNES[sound];
  const rate = made.sampleRate;
  const buffer = made.createBuffer(1, seconds * rate, rate);
  const samples = buffer.getChannelData(0);
  for (const [from, to, hertz] of notes) {
    const length = (to - from) * rate;
    for (let at = 0; at < length; at++) {
      const wave = Math.sin((2 * Math.PI * hertz * at) / rate);
      const shaped = sound === 'danger' ? Math.sign(wave) * 0.4 : wave * 0.7 * (1 - at / length);
      samples[Math.round(from * rate) + at] = shaped;
    }
  }
  return buffer;
}

/** Returns what stops it. */
export function play(sound: Sound, { loop }: { loop: boolean }): () => void {
  const made = context();
  if (!made) return () => undefined;
  const source = new AudioBufferSourceNode(made, { buffer: render(made, sound), loop });
  source.connect(made.destination);
  source.start();
  if ('vibrate' in navigator && !isSoundBlocked.get()) navigator.vibrate(TUNES[sound].buzzMs);
  return () => source.stop();
}

export const testSound = (): void => void play('ring', { loop: false });

/** Lets the first touch or key unblock the sound. Returns what stops listening. */
export function unblockSound(): () => void {
  const listening = new AbortController();
  const resume = (): void => void context()?.resume();
  for (const event of ['pointerup', 'keydown']) {
    addEventListener(event, resume, { capture: true, signal: listening.signal });
  }
  resume();
  return () => listening.abort();
}
