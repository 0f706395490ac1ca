/** Semitones above concert A. */
const tunes = {
  coin: [14, 19],
  crash: [-14, -19],
  hurt: [-5, -9, -14],
  life: [7, 11, 14, 19, 23],
  treasure: [3, 7, 10, 15],
};
const noteSeconds = 0.08;

let audio;

/** `volume` is from 0 to 100. */
export function playTune(name, volume) {
  if (!volume) return;
  audio ??= new AudioContext();
  tunes[name].forEach((semitones, index) => {
    const start = audio.currentTime + index * noteSeconds;
    const end = start + 3 * noteSeconds;
    const tone = new OscillatorNode(audio, { type: 'triangle', frequency: 440 * 2 ** (semitones / 12) });
    const fade = new GainNode(audio);
    fade.gain.setValueAtTime(volume / 400, start).exponentialRampToValueAtTime(0.001, end);
    tone.connect(fade).connect(audio.destination);
    tone.start(start);
    tone.stop(end);
  });
}
